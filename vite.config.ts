import { defineConfig, type UserConfig } from 'vite';

const site: UserConfig = {
  base: './',
  server: { host: '127.0.0.1' },
  preview: { host: '127.0.0.1' },
  build: { outDir: 'dist/site' },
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
