import { type Bookkeeping, changesSite } from '../apply.ts';
import { BETWEEN_RELEASES, readSource } from '../ledger.ts';
import type { Proposal } from '../run.ts';
import type { Store } from '../stores/store.ts';
import type { LiveRelease, Source } from '../types.ts';
import type { Written } from '../upload.ts';
import type { Policy, Release } from './format.ts';
import { isSameFile, type LiveFile, LiveSite, liveFile } from './live-site.ts';
import { newestWith } from './order.ts';
import { isSamePatterns, livePatterns, readPatterns } from './patterns.ts';
import { setupOf } from './setup.ts';
import { Shelf } from './shelf.ts';

type Deploy = Omit<Proposal, 'bookkeeping'>;
type Files = ReadonlyMap<string, LiveFile>;

/** Puts a deploy on record: its place in the order of runs, and the release that it makes. */
export async function recordDeploy(deploy: Deploy, store: Store): Promise<Bookkeeping> {
  const { survey, rules, options } = deploy;
  const { plan, state, snapshot } = survey;
  const newest = newestWith(state, options);
  const madeBy = newest || changesSite(plan) ? readSource(options.provenance) : state.ledger.madeBy;
  const inOrder = { isDue: newest !== undefined, ledger: { madeBy, newest: newest ?? state.ledger.newest } };
  if (options.subPrefix) return inOrder;

  const shelf = await Shelf.open(store, snapshot);
  if (shelf.isNewer)
    options.log?.warn('A later version of Slipway keeps this bucket’s releases, so this deploy makes none.');
  const keep = rules.keepReleases ?? shelf.policy?.keep;
  if (shelf.isNewer || keep === undefined || (keep === 0 && shelf.isEmpty)) return inOrder;
  const policy = { keep, setup: setupOf(options, rules) };
  if (keep === 0) return { ...inOrder, isDue: true, after: () => shelf.clear(policy).then(() => undefined) };

  const keeping = await new Keeper(deploy, store, shelf, policy, await shelf.lastLive(rules)).prepare();
  const release = changesSite(plan) ? BETWEEN_RELEASES : state.ledger.release;
  return { ...keeping, isDue: inOrder.isDue || keeping.isDue, ledger: { ...inOrder.ledger, release } };
}

class Keeper {
  private readonly site: LiveSite;

  constructor(
    private readonly deploy: Deploy,
    store: Store,
    private readonly shelf: Shelf,
    private readonly policy: Policy,
    /** The release that was last made live. */
    private base: Release | undefined,
  ) {
    this.site = new LiveSite(deploy.survey.snapshot, store, base, deploy.survey.state);
  }

  async prepare(): Promise<Omit<Bookkeeping, 'ledger'>> {
    const { base, shelf, policy } = this;
    const { plan, state } = this.deploy.survey;
    const after = (written: ReadonlyMap<string, Written>): Promise<LiveRelease> => this.release(written);
    if (changesSite(plan)) {
      // Pruning will need the other lists, which can come while the lease is taken. A failure shows there.
      shelf.readAll().catch(() => {});
      return { isDue: true, before: await this.rescue(), after };
    }

    const files = await this.filesAfter(new Map());
    const isSettled =
      base !== undefined &&
      state.ledger.release === base.number &&
      this.isSameSite(base, files) &&
      !shelf.differs(policy, base.number) &&
      shelf.numbers.length <= policy.keep &&
      [...files.values()].every((file) => shelf.isSound(file));
    // A run that was stopped may have left copies that no release needs.
    if (!isSettled || state.ledger.status !== undefined) return { isDue: true, after };
    return { isDue: false, unchanged: { number: base.number, isNew: false, pruned: [] } };
  }

  /** A site that no release holds becomes one before it is changed, unless it is half of a deploy. */
  private async rescue(): Promise<Bookkeeping['before']> {
    const { survey, rules } = this.deploy;
    const { plan, files, snapshot } = survey;
    const { release, madeBy = {} } = snapshot.state.ledger;
    if (release === BETWEEN_RELEASES || this.policy.keep === 1) return undefined;
    if (this.base && (await this.site.isAt(this.base, rules))) return undefined;
    const others = [...plan.deletes, ...plan.kept].map(({ key }) => key);
    const found = await this.site.describe([...files.keys(), ...others]);
    if (found.size === 0) return undefined;
    return async () => {
      await this.copyIn(found, () => false);
      await this.add(found, madeBy, true);
    };
  }

  private async release(written: ReadonlyMap<string, Written>): Promise<LiveRelease> {
    const { shelf, policy, base, deploy } = this;
    const files = await this.filesAfter(written);
    await this.copyIn(files, ({ key }) => written.has(key));
    const isNew = !base || !this.isSameSite(base, files);
    const live = isNew ? await this.add(files, readSource(deploy.options.provenance), false) : base;
    await shelf.writeIndex(policy, live.number);
    return { number: live.number, isNew, pruned: await shelf.keepOnly(shelf.retained(policy.keep, live)) };
  }

  /** The files of the build, without what only a guard or keep-deleted holds in the bucket. */
  private async filesAfter(written: ReadonlyMap<string, Written>): Promise<Files> {
    const entries = [...this.deploy.survey.files.values()];
    const files = await this.site.describe(entries.map(({ key }) => key).filter((key) => !written.has(key)));
    for (const { key, kind } of entries) {
      const object = written.get(key);
      if (object) files.set(key, liveFile(key, kind, object));
    }
    return files;
  }

  private isSameSite(release: Release, files: Files): boolean {
    const counts = Object.values(countChanges(release.files, files));
    return (
      counts.every((count) => count === 0) &&
      isSamePatterns(release.patterns, readPatterns(this.deploy.survey.patterns))
    );
  }

  private async copyIn(files: Files, needsProof: (file: LiveFile) => boolean): Promise<void> {
    const lacking = [...files.values()].filter((file) => !this.shelf.isSound(file, needsProof(file)));
    await this.shelf.begin(this.policy);
    await this.shelf.copyIn(lacking, (done, total) => this.deploy.options.log?.progress('Keeping', done, total));
  }

  private async add(files: Files, source: Source, isFound: boolean): Promise<Release> {
    const { shelf, base } = this;
    const { survey } = this.deploy;
    const release: Release = {
      ...this.policy,
      number: shelf.nextNumber,
      time: new Date().toISOString(),
      source,
      isFound,
      follows: base?.number,
      counts: countChanges(base?.files ?? new Map(), files),
      erased: [],
      files,
      patterns: isFound ? livePatterns(survey) : readPatterns(survey.patterns),
    };
    await shelf.write(release);
    this.base = release;
    return release;
  }
}

function countChanges(before: Release['files'], after: Release['files']): Release['counts'] {
  const staying = [...after.values()].filter(({ key }) => before.has(key));
  const changed = staying.filter((file) => !isSameFile(file, before.get(file.key))).length;
  return { added: after.size - staying.length, changed, deleted: before.size - staying.length };
}
