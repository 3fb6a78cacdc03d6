import GUI from 'lil-gui';
import { builtInScenes } from '../scene/catalog.ts';
import { parseScene } from '../scene/parse.ts';
import { builtInSource } from './library.ts';
import type { Player } from './player.ts';

const FIRST_SCENE = 'gallium';

/** Scene choice, play or pause, and reset. The address keeps the scene, as `?scene=NAME`. */
export function addControls(container: HTMLElement, player: Player): void {
  const settings = {
    scene: new URLSearchParams(location.search).get('scene') ?? FIRST_SCENE,
    toggle: (): void => setPlaying(!player.playing),
    reset: (): void => {
      player.load(() => {
        const { text, file } = builtInSource(settings.scene);
        return parseScene(text, { file });
      });
    },
  };
  const setPlaying = (playing: boolean): void => {
    player.playing = playing;
    toggle.name(playing ? 'Pause' : 'Play');
  };

  const gui = new GUI({ container, title: 'Controls' });
  const names = builtInScenes().map(({ name }) => name);
  gui
    .add(settings, 'scene', names)
    .name('Scene')
    .onChange((name: string) => {
      history.replaceState(null, '', `?${new URLSearchParams({ scene: name })}`);
      settings.reset();
      setPlaying(true);
    });
  const toggle = gui.add(settings, 'toggle').name('Pause');
  gui.add(settings, 'reset').name('Reset');
  settings.reset();
}
