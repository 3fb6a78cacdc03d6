/** The scene's text, with completion and its problems in place. A text that reads well runs; any other changes nothing. */
import { autocompletion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete';
import { yaml } from '@codemirror/lang-yaml';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, linter, lintGutter, setDiagnostics } from '@codemirror/lint';
import { type Text, Transaction } from '@codemirror/state';
import { tags } from '@lezer/highlight';
import { basicSetup, EditorView } from 'codemirror';
import { messageOf } from '../../formats/text.ts';
import { parseScene } from '../../scene/parse.ts';
import { type Problem, SceneError } from '../../scene/problems.ts';
import type { Origin } from '../../scene/scene.ts';
import { keepDraft } from '../address.ts';
import { button, byId, make, write } from '../dom.ts';
import { onFiles, shelvedFiles } from '../shelf.ts';
import { suggestionsAt } from './completion.ts';
import type { Panel, PanelContext } from './panels.ts';

/** Milliseconds after the last key. */
const PAUSE = 700;

const colours = HighlightStyle.define([
  { tag: tags.propertyName, color: 'var(--key)' },
  { tag: tags.comment, color: 'var(--quiet)', fontStyle: 'italic' },
  { tag: [tags.string, tags.labelName], color: 'var(--accent)' },
]);

function diagnosticOf(
  doc: Text,
  { line, column, path, message }: Problem,
  severity: Diagnostic['severity'],
): Diagnostic {
  const row = doc.line(Math.min(Math.max(line, 1), doc.lines));
  const from = Math.min(row.from + column - 1, row.to);
  const word = /^[\w.]*/.exec(doc.sliceString(from, row.to))?.[0] ?? '';
  return {
    from,
    to: Math.min(from + (word.length || 1), row.to),
    severity,
    message: path ? `${path}: ${message}` : message,
  };
}

/** As the editor holds it. */
const normal = (text: string): string => text.replace(/\r\n?/g, '\n');

export function editorPanel({ lab, element }: PanelContext): Panel {
  const verdict = make('p', { className: 'note verdict', role: 'status' });
  verdict.dataset.testid = 'verdict';
  const running = (): string => normal(lab.run?.source.text ?? '');
  /** The text that ran when the editor last agreed with the run. */
  let agreed = running();

  function runsWith(files: Origin['files']): boolean {
    const held = lab.run?.scene.origin.files ?? {};
    const isHeld = ([name, bytes]: [string, Uint8Array]): boolean =>
      held[name] === bytes || (held[name]?.length === bytes.length && bytes.every((byte, k) => byte === held[name][k]));
    return Object.entries(files).every(isHeld);
  }

  async function check({ state: { doc } }: EditorView): Promise<Diagnostic[]> {
    const text = doc.toString();
    let diagnostics: Diagnostic[];
    try {
      const { warnings, origin } = parseScene(text, { files: shelvedFiles() });
      if (!runsWith(origin.files))
        await lab.open({ file: 'scene', ...lab.run?.source, text, files: origin.files }, true);
      else if (text !== running()) await lab.edit(text);
      diagnostics = warnings.map((warning) => diagnosticOf(doc, warning, 'warning'));
    } catch (error) {
      const whole: Problem = { file: '', line: 1, column: 1, path: '', message: messageOf(error) };
      diagnostics = (error instanceof SceneError ? error.problems : [whole]).map((each) =>
        diagnosticOf(doc, each, 'error'),
      );
    }
    const faults = diagnostics.filter(({ severity }) => severity === 'error');
    const lines = faults.slice(0, 3).map(({ from, message }) => `Line ${doc.lineAt(from).number}: ${message}`);
    const unharmed = lab.run ? ['The last good scene is still running.'] : [];
    write(
      verdict,
      faults.length > 0 ? [...lines, ...unharmed].join('\n') : 'This text is running. An edit starts it again.',
    );
    verdict.classList.toggle('fault', faults.length > 0);
    return diagnostics;
  }

  function complete(context: CompletionContext): CompletionResult | null {
    const word = context.matchBefore(/[A-Za-z_]\w*/);
    if (!word && !context.explicit) return null;
    const from = word?.from ?? context.pos;
    const before = context.state.sliceDoc(0, from);
    // A word after a number is a unit or an exponent.
    if (/(\d ?|#.*)$/.test(before.slice(before.lastIndexOf('\n') + 1))) return null;
    const { parameters = {}, measures = new Map() } = lab.run?.scene ?? {};
    return { from, options: suggestionsAt(before, Object.keys(parameters), [...measures.keys()]), validFor: /^\w*$/ };
  }

  const view = new EditorView({
    doc: agreed,
    extensions: [
      basicSetup,
      yaml(),
      syntaxHighlighting(colours),
      autocompletion({ override: [complete] }),
      linter(check, { delay: PAUSE }),
      lintGutter(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': "The scene's text" }),
      EditorView.updateListener.of(({ docChanged, state, transactions }) => {
        const text = state.doc.toString();
        const typed = transactions.some((each) => each.annotation(Transaction.userEvent));
        if (docChanged && (typed || text !== agreed)) keepDraft(text, lab.run?.source);
      }),
    ],
  });

  /** Only what differs is replaced, so the cursor and the scroll stay. */
  function offer(given: string): void {
    const [text, old] = [normal(given), view.state.doc.toString()];
    let [from, tail] = [0, 0];
    while (from < Math.min(text.length, old.length) && text[from] === old[from]) from++;
    while (from + tail < Math.min(text.length, old.length) && text.at(-1 - tail) === old.at(-1 - tail)) tail++;
    if (text !== old)
      view.dispatch({ changes: { from, to: old.length - tail, insert: text.slice(from, text.length - tail) } });
  }

  lab.on('run', (fresh) => {
    const text = view.state.doc.toString();
    const untouched = text === agreed;
    agreed = running();
    // A slider never overwrites what has been typed. Another scene does, and Undo brings it back.
    if (fresh || untouched) offer(agreed);
    else keepDraft(text, lab.run?.source);
  });
  onFiles(async () => view.dispatch(setDiagnostics(view.state, await check(view))));
  const revert = button('Back to the running text', () => {
    offer(running());
    keepDraft(running(), lab.run?.source);
  });
  const open = button('Open a file', () => byId('file').click());
  element.append(view.dom, verdict, make('div', { className: 'row' }, open, revert));
  return { offer };
}
