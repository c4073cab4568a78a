import type { ErrorObject } from 'ajv';
import type { Span } from '../../source/span.js';
import type { Catalog } from '../catalog/catalog.js';
import { bitsAt, isNodeValue } from '../decode/value.js';
import { pointerTo, schemaAt, splitReference } from '../dialect/pointer.js';
import { isSchema, type Schema, type Subschema } from '../dialect/schema.js';
import { memoize } from '../memo.js';
import { declares, lists } from './declared-names.js';
import { type Hooks, type Key, type Validator, validatorOf } from './validator.js';
import { firstRepeat, testOfType } from './value-checks.js';

/** Where a set of bindings is kept: in the build, in the cache, or as files that are compiled on first use. */
export interface BindingStore {
  readonly catalog: Catalog;
  schemaOf(binding: number): Schema;
  /** What `compile` gives for the schema at a pointer. */
  codeOf(binding: number, pointer: string, schema: Schema): string;
  spanOf(binding: number, offset: number): Span;
}

/** A schema within a binding that can be run on its own. */
export interface Part {
  readonly binding: number;
  readonly pointer: string;
  readonly schema: Subschema;
  validate?: Validator;
  /** The value that it is being run on, so that a cycle of references ends. */
  running?: unknown;
}

/** Ajv's errors for one part. Their paths start at that part, and at the value under `name`, if given. */
export interface Failure {
  part: Part;
  errors: ErrorObject[];
  name?: string;
}

/** Runs the bindings of one store, loading each part of them on first use. */
export class Library {
  private readonly loaded = new Map<number, (pointer: string) => Part | undefined>();
  private bindingById: Map<string | null, number> | undefined;

  constructor(readonly store: BindingStore) {}

  partAt(binding: number, pointer: string): Part | undefined {
    let parts = this.loaded.get(binding);
    if (!parts) {
      const root = this.store.schemaOf(binding);
      parts = memoize((at) => {
        const schema = schemaAt(root, at);
        return schema === undefined ? undefined : { binding, pointer: at, schema };
      });
      this.loaded.set(binding, parts);
    }
    return parts(pointer);
  }

  /** Undefined for a reference that leads nowhere. */
  readonly resolve = memoize((reference): Part | undefined => {
    const [id, pointer] = splitReference(reference);
    this.bindingById ??= new Map(this.store.catalog.ids.map((it, binding) => [it, binding]));
    const binding = this.bindingById.get(id);
    return binding === undefined ? undefined : this.partAt(binding, pointer);
  });

  run(part: Part | undefined, data: unknown, holder?: unknown, key?: Key): Failure | undefined {
    if (!part || !isSchema(part.schema) || part.running === data) return undefined;
    const { binding, pointer, schema, running } = part;
    part.validate ??= validatorOf(this.store.codeOf(binding, pointer, schema), this.hooksOf(binding));
    part.running = data;
    try {
      const errors = part.validate(data, holder, key);
      return errors && { part, errors };
    } finally {
      part.running = running;
    }
  }

  private hooksOf(binding: number): Hooks {
    return {
      refersTo: (reference: string, data, holder, key) => this.run(this.resolve(reference), data, holder, key),
      onlyListed: (pointer: string, data) => {
        const schema = this.partAt(binding, pointer)?.schema;
        return (
          isNodeValue(data) && isSchema(schema) && unlessEmpty(Object.keys(data).filter((it) => !lists(schema, it)))
        );
      },
      onlyDeclared: (pointer: string, data) => unlessEmpty(this.undeclared(binding, pointer, data)),
      valueType: (type: string, data, holder, key) =>
        !testOfType(type)(data, holder, key) || (type === 'string-array' && firstRepeat(data)),
      typeSize: (bits: number, _data, holder, key) => bitsAt(holder, key) !== bits,
      uniqueItems: (unique: boolean, data) => unique && firstRepeat(data),
      forbidden: () => true,
    };
  }

  /** The names that nothing declares or, where `unevaluatedProperties` is a schema, how they fail it. */
  private undeclared(binding: number, pointer: string, data: unknown): (string | Failure)[] {
    const part = this.partAt(binding, pointer);
    if (!part || !isNodeValue(data)) return [];
    const names = Object.keys(data).filter((name) => !declares(this, part, data, name));
    const rest = names.length > 0 && this.partAt(binding, pointerTo(pointer, 'unevaluatedProperties'));
    if (!rest) return names;
    return names.flatMap((name) => {
      const failure = this.run(rest, data[name], data, name);
      return failure ? { ...failure, name } : [];
    });
  }
}

function unlessEmpty<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? items : undefined;
}
