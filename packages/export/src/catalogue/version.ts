import {
  compareEntries,
  displayPath,
  LATEST_FORMAT,
  whomOf,
  wordChange,
  type Change,
  type Whom,
} from '../../../model/src/index.js';
import type { Contract } from '../contract.js';
import { partsOf, readWire } from '../../../model/src/wire/index.js';
import { FieldList } from './fields.js';
import { markup, type Html } from './html.js';
import { gapsIn } from './unguarded.js';

/** What the source says of one media type. Each place is `file:line`. */
export interface Source {
  readonly definitions: readonly string[];
  readonly uses: readonly string[];
  /** Its schema is no longer what the lock has. */
  readonly hasChanged: boolean;
}

const VERDICTS: Record<Whom, string> = {
  readers: 'Breaks readers',
  writers: 'Breaks writers',
  both: 'Breaks readers and writers',
  neither: 'Breaks nobody',
};

/** The id of a version in the page: its subtype. */
export function anchorOf({ mediaType }: Contract): string {
  return mediaType.slice(mediaType.indexOf('/') + 1);
}

interface Position {
  readonly previous: Contract | undefined;
  readonly isLatest: boolean;
}

/** One version of a media type. The fields of an older one start folded. */
export function showVersion(contract: Contract, { previous, isLatest }: Position, source: Source | undefined): Html {
  const anchor = anchorOf(contract);
  const root = readWire(contract.entry);
  return markup`
    <article id="${anchor}">
      <h3>
        <span class="version">v${contract.parts.version}</span> <a href="#${anchor}">${contract.mediaType}</a>
        ${source?.hasChanged && markup` <span class="badge both">Changed since it was locked</span>`}
      </h3>
      ${previous && showChanges(previous, contract)}
      ${showGaps(contract)}
      <details class="shape"${isLatest && ' open'}>
        <summary>Fields</summary>
        ${new FieldList(partsOf(root), anchor).show(root)}
      </details>
      ${source && showSource(source)}
    </article>`;
}

function showChanges(previous: Contract, contract: Contract): Html {
  const { changes, gains, losses } = compareEntries(previous.entry, contract.entry);
  const whom = whomOf(changes);
  return markup`
    <h4>
      Since <a href="#${anchorOf(previous)}">v${previous.parts.version}</a>
      ${changes.length > 0 && markup` <span class="badge ${whom}">${VERDICTS[whom]}</span>`}
    </h4>
    ${changes.length > 0 ? markup`<ul class="changes">${changes.map(showChange)}</ul>` : markup`<p>No changes.</p>`}
    ${(gains || losses) && markup`<p class="quiet">What the lock records of only one of the two was not compared.</p>`}`;
}

function showChange(change: Change): Html {
  const { path, before, after, note } = wordChange(change);
  return markup`
    <li>
      <code>${path}</code>
      <span class="type">
        ${before !== undefined && markup`<del>${before}</del>`}
        ${before !== undefined && after !== undefined && ' → '}
        ${after !== undefined && markup`<ins>${after}</ins>`}
      </span>
      <span class="quiet">${note}; breaks ${whomOf([change])}</span>
    </li>`;
}

function showGaps({ entry }: Contract): Html {
  const gaps = gapsIn(entry.shape).map(({ path, what }) => markup`<li><code>${displayPath(path)}</code> ${what}</li>`);
  const isOld = entry.format !== LATEST_FORMAT;
  return markup`
    ${gaps.length > 0 && markup`<h4>Unguarded</h4><ul class="gaps">${gaps}</ul>`}
    ${isOld && markup`<p class="quiet">Locked in format ${entry.format.number}, which records less of a schema than later ones.</p>`}`;
}

function showSource({ definitions, uses }: Source): Html {
  const listed = (places: readonly string[]): Html[] => places.map((place) => markup`<dd>${place}</dd>`);
  return markup`
    <dl class="source">
      <dt>Defined</dt>${definitions.length > 0 ? listed(definitions) : markup`<dd class="quiet">not in this project</dd>`}
      ${uses.length > 0 && markup`<dt>Used</dt>${listed(uses)}`}
    </dl>`;
}
