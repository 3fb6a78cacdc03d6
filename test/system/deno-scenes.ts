/** Run by Deno with PART and PARTS. Takes the quick checks of its share of the scenes, and prints what it found. */
import { openProcessor } from '../../src/cli/processor.ts';
import { builtInScenes } from '../../src/scene/catalog.ts';
import { validateScene } from '../../src/simulation/validate.ts';

const [part, parts] = process.argv.slice(2).map(Number);
const gpu = await openProcessor('gpu');
const scenes = builtInScenes().filter((_, n) => n % parts === part);
const faults: string[] = [];
for (const scene of scenes) {
  try {
    const { checks } = await validateScene(scene, gpu, { full: false });
    for (const { status, label, actual } of checks)
      if (status === 'fail') faults.push(`${scene.name}: ${label} is ${actual}`);
  } catch (error) {
    faults.push(`${scene.name}: ${error}`);
  }
}
console.log(JSON.stringify({ runs: scenes.length, faults }));
gpu.dispose();
