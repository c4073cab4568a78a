import { memoize } from '../../source/collections.js';
import { NAMES, type NodeValue } from '../decode/value.js';
import { patternMatcher } from '../dialect/patterns.js';
import { pointerTo, schemaAt } from '../dialect/pointer.js';
import { isSchema, type Schema } from '../dialect/schema.js';
import { type Reshaper, reshaperFor } from './reshape.js';
import type { Test } from './shortcut.js';
import type { Validator } from './validator.js';

const MOST_NAMES = 5000;
const NO_NAMES: readonly string[] = [];

/** By the JSON of a list of patterns. Most bindings have the same few lists, and share what those have matched. */
const matcherOf = memoize((json) => {
  const patterns: string[] = JSON.parse(json);
  const match = patternMatcher(patterns.map((pattern) => [pattern, pattern]));
  return memoize((name): readonly string[] | undefined => {
    const matched = match(name);
    return matched.length > 0 ? matched : undefined;
  }, MOST_NAMES);
});

/** What a schema says of the properties and children of a node. */
interface Members {
  /** Null for a name under `properties` until its parts are needed. */
  known: Map<string, readonly Part[] | null>;
  match: ((name: string) => readonly string[] | undefined) | undefined;
  additional: Part | undefined;
  /** Set if the schema is about this one name alone. */
  only: readonly [string] | undefined;
}

/** A schema within a binding that is compiled and run on its own. */
export class Part {
  test: Test | undefined = undefined;
  validate: Validator | undefined = undefined;
  /** The value that it is being run on, so that a cycle of references ends. */
  running: unknown = undefined;
  private reshaper: Reshaper | undefined = undefined;
  private members: Members | undefined = undefined;
  private nearby: Map<string, Part | undefined> | undefined = undefined;

  private constructor(
    readonly binding: number,
    readonly pointer: string,
    readonly schema: Schema,
    /** All the parts of the binding so far, so that each exists once. */
    private readonly family: Map<string, Part>,
  ) {
    family.set(pointer, this);
  }

  static rootOf(binding: number, schema: Schema): Part {
    return new Part(binding, '', schema, new Map());
  }

  /** The part at a pointer from this one. Undefined where there is no schema, or one that allows anything. */
  at(pointer: string): Part | undefined {
    if (pointer === '') return this;
    this.nearby ??= new Map();
    const known = this.nearby.get(pointer);
    if (known || this.nearby.has(pointer)) return known;
    const part = this.find(pointer);
    this.nearby.set(pointer, part);
    return part;
  }

  below(...steps: (string | number)[]): Part | undefined {
    return this.find(pointerTo('', ...steps));
  }

  /** A property in the form that this schema describes; undefined if it needs no other. */
  reshape(node: NodeValue, name: string): ReturnType<Reshaper> {
    this.reshaper ??= reshaperFor(this.schema);
    return this.reshaper(node, name);
  }

  /** In the node's order. Most conditions name one property, and need not go through all the others. */
  namesToCheck(node: NodeValue): readonly string[] {
    const { only } = this.members ?? this.readMembers();
    if (!only) return node[NAMES];
    return only[0] in node ? only : NO_NAMES;
  }

  /** The part for the properties and children that it does not list. */
  get additional(): Part | undefined {
    return (this.members ?? this.readMembers()).additional;
  }

  /** The parts that apply to a property or child by `properties` and `patternProperties`; undefined if none lists it. */
  listing(name: string): readonly Part[] | undefined {
    const { known, match } = this.members ?? this.readMembers();
    const listed = known.get(name);
    if (listed) return listed;
    const patterns = match?.(name);
    if (listed === undefined && !patterns) return undefined;
    const parts = this.partsFor(listed === null ? name : undefined, patterns);
    if (known.size < MOST_NAMES || listed === null) known.set(name, parts);
    return parts;
  }

  /** Apart from `listing`, whose quick way out would otherwise pay for the closures. */
  private partsFor(name: string | undefined, patterns: readonly string[] = []): Part[] {
    return [
      name === undefined ? undefined : this.below('properties', name),
      ...patterns.map((pattern) => this.below('patternProperties', pattern)),
    ].filter((part) => part !== undefined);
  }

  private find(pointer: string): Part | undefined {
    const whole = this.pointer + pointer;
    const known = this.family.get(whole);
    if (known) return known;
    const schema = schemaAt(this.schema, pointer);
    return isSchema(schema) ? new Part(this.binding, whole, schema, this.family) : undefined;
  }

  private readMembers(): Members {
    const { properties = {}, patternProperties, additionalProperties } = this.schema;
    const names = Object.keys(properties);
    const isNarrow = names.length === 1 && !patternProperties && !additionalProperties;
    this.members = {
      known: new Map(names.map((name) => [name, null])),
      match: patternProperties && matcherOf(JSON.stringify(Object.keys(patternProperties))),
      additional: this.below('additionalProperties'),
      only: isNarrow ? (names as [string]) : undefined,
    };
    return this.members;
  }
}
