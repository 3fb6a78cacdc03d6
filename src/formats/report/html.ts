/** A validation as one HTML page, with no script and nothing to fetch. */
import { escapeMarkup } from '../markup.ts';
import { formatDuration, formatNumber } from '../text.ts';
import { encodePlot } from './plot.ts';
import { plotsOf, type Report, verdictOf } from './report.ts';

const STYLE = `
:root { color-scheme: light dark; }
body { font: 15px/1.45 system-ui, sans-serif; max-width: 76rem; margin: 2rem auto; padding: 0 1rem; }
summary { cursor: pointer; padding: 0.4rem 0; border-top: 1px solid #8884; }
table { border-collapse: collapse; font-size: 0.9em; }
th, td { text-align: left; vertical-align: top; padding: 0.15rem 0.9rem 0.15rem 0; }
pre { white-space: pre-wrap; }
b { display: inline-block; min-width: 4.2em; }
.pass, .passed { color: #1a8f5a; } .fail, .FAILED { color: #d33; } .report, .skipped { color: #888; }
figure { display: inline-block; vertical-align: bottom; width: 22.5rem; margin: 0.8rem 1rem 0.8rem 0; }
figcaption { font-size: 0.85em; overflow-wrap: anywhere; }
svg text { font-size: 11px; fill: currentColor; }
.rule { stroke: #8884; }
.found { fill: none; stroke: #e69f00; stroke-width: 2.5; stroke-linecap: round; stroke-linejoin: round; }
.expected { fill: none; stroke: currentColor; }`;

const mark = (status: string): string => `<b class="${status}">${status}</b>`;

function sectionOf(outcome: Report['scenes'][number], unfold: boolean): string {
  const { scene, title, checks, error, skipped, runs, passed } = outcome;
  const rows = checks.map(({ status, label, actual, expected, source }) => {
    const cells = [label, formatNumber(actual), expected, source].map(escapeMarkup);
    return `<tr><td>${[mark(status), ...cells].join('</td><td>')}</td></tr>`;
  });
  const header = '<tr><th></th><th>Check</th><th>Found</th><th>Expected</th><th>Source</th></tr>';
  return [
    `<details${unfold || !passed ? ' open' : ''}>`,
    `<summary>${mark(verdictOf(outcome))} ${escapeMarkup(title)} (${escapeMarkup(scene)})</summary>`,
    ...(error === undefined ? [] : [`<pre>${escapeMarkup(error)}</pre>`]),
    ...(rows.length > 0 ? ['<table>', header, ...rows, '</table>'] : []),
    ...(skipped > 0 ? [`<p>Long checks left for --full: ${skipped}.</p>`] : []),
    ...runs
      .flatMap(plotsOf)
      .map((plot) => `<figure><figcaption>${escapeMarkup(plot.caption)}</figcaption>${encodePlot(plot)}</figure>`),
    '</details>',
  ].join('\n');
}

export function encodeHtmlReport({ version, processor, scenes }: Report): string {
  const count = (verdict: string): number => scenes.filter((outcome) => verdictOf(outcome) === verdict).length;
  const took = formatDuration(scenes.reduce((sum, { wallSeconds }) => sum + wallSeconds, 0));
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Meltfront validation</title>
<style>${STYLE}
</style>
<h1>Scenes: ${count('passed')} passed, ${count('FAILED')} failed</h1>
<p>Meltfront ${escapeMarkup(version)} on ${escapeMarkup(processor)}, in ${took}.
In each plot the line is the run, a circle an expected value and a bar its tolerance or bound.</p>
${scenes.map((outcome) => sectionOf(outcome, scenes.length === 1)).join('\n')}
</html>
`;
}
