import { obtain } from '../../source/collections.js';
import { keyOfPlaces } from './binding-files.js';
import { type BindingOptions, type OpenBindings, openBindings } from './open.js';

/** Throws `UsageError` if the bindings cannot be used. */
export type OpenAt = (options: BindingOptions) => OpenBindings;

/** The bindings that a project has opened. Its boards may lie in several trees, which each have their own. */
export class BindingSets {
  private readonly byKey = new Map<string, OpenBindings>();

  constructor(readonly open: OpenAt = openBindings) {}

  get opened(): OpenBindings[] {
    return [...this.byKey.values()];
  }

  at(options: BindingOptions): OpenBindings {
    return obtain(this.byKey, keyOfPlaces(options), () => this.open(options));
  }

  close(): void {
    for (const bindings of this.opened) bindings.close();
  }
}
