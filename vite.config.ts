import { defineConfig, type Plugin, type UserConfig } from 'vite';

/** Comments and indentation are a quarter of the shaders' weight in the first load. Lines keep their numbers. */
const leanShaders: Plugin = {
  name: 'lean shaders',
  apply: 'build',
  transform(code, id) {
    if (!id.endsWith('.wgsl?raw')) return undefined;
    const text: string = JSON.parse(code.replace(/^export default /, ''));
    return { code: `export default ${JSON.stringify(text.replace(/ *\/\/.*|^ +/gm, ''))}`, map: null };
  },
};

const site: UserConfig = {
  base: './',
  appType: 'mpa',
  plugins: [leanShaders],
  server: { host: '127.0.0.1' },
  preview: { host: '127.0.0.1' },
  worker: { format: 'es' },
  build: {
    outDir: 'dist/site',
    // Thumbnails are fetched as they scroll into view.
    assetsInlineLimit: 0,
    // Browsers with WebGPU preload modules themselves, and the others only start later.
    modulePreload: { polyfill: false },
    // test/system/page.system.ts holds the first load to its budget.
    chunkSizeWarningLimit: 1000,
    rolldownOptions: { input: ['index.html', 'validation.html', 'bench.html'] },
  },
};

/** The command line and both library entries. Shaders and scenes are inlined; dependencies stay outside. */
const library: UserConfig = {
  build: {
    ssr: true,
    outDir: 'dist/lib',
    target: 'es2022',
    rolldownOptions: {
      input: { cli: 'src/cli/main.ts', node: 'src/cli/library.ts', browser: 'src/index.ts' },
      output: { chunkFileNames: 'shared/[name].js' },
    },
  },
};

export default defineConfig(({ mode }) => (mode === 'library' ? library : site));
