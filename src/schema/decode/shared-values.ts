import type { Bytes } from '../../source/bytes.js';
import { obtain } from '../../source/collections.js';
import type { PropertyType } from '../catalog/type-table.js';
import type { Decoded } from './decode-property.js';
import { ListTable } from './list-table.js';
import type { Member, NodeValue, Passed } from './value.js';

/** Boards of one SoC come one after another, so several thousand nodes with their properties are enough. */
const MOST_BYTES = 2 * 2 ** 20;
const ENTRY_BYTES = 100;

export interface SharedNode extends Member {
  value: NodeValue;
  /** What its own bindings make of it. */
  verdict: unknown;
}

export interface SharedProperty extends Decoded, Member {
  /** What `contextOf` gave for it. */
  context: number | undefined;
}

/** The properties of one name. */
interface Namesakes {
  id: number;
  declared: PropertyType;
  byBytes: Map<Bytes, SharedProperty>;
}

/** The values of recent boards, by their content. Equal nodes get one value, and so one verdict. */
export class SharedValues {
  /** By the ids of their name and their members. */
  readonly nodes = new ListTable<SharedNode>();
  /** Those that cannot be told by their bytes, by the id of their name and what they decode to. */
  readonly results = new ListTable<SharedProperty>();
  /** See `PASSED`. */
  readonly passed = new Map<object, Passed>();
  /** By the id of a name, the bindings that may select a node for having such a member. */
  readonly selecting: (readonly number[] | undefined)[] = [];
  private readonly names = new Map<string, Namesakes>();
  private readonly nameIds = new Map<string, number>();
  private readonly texts = new Map<string, number>();
  private count = 0;
  private bytes = 0;

  constructor(private readonly typeOf: (name: string) => PropertyType) {}

  get isFull(): boolean {
    return this.bytes > MOST_BYTES;
  }

  /** For a new entry, whose content has about this many bytes. */
  newId(bytes: number): number {
    this.bytes += bytes + ENTRY_BYTES;
    return this.count++;
  }

  idOf(text: string): number {
    return obtain(this.texts, text, () => this.newId(text.length));
  }

  nameIdOf(name: string): number {
    return obtain(this.nameIds, name, () => {
      this.selecting.push(undefined);
      this.bytes += name.length + ENTRY_BYTES;
      return this.nameIds.size;
    });
  }

  /** For a node's own name, which bindings see as its member `name`. No child's name has a NUL, so the id is its own. */
  nameAsMember(name: string, nodeName: string): Member {
    return { name, id: this.idOf(`\0${nodeName}`), nameId: this.nameIdOf(name) };
  }

  namesakes(name: string): Namesakes {
    let namesakes = this.names.get(name);
    if (!namesakes) {
      namesakes = { id: this.nameIdOf(name), declared: this.typeOf(name), byBytes: new Map() };
      this.names.set(name, namesakes);
    }
    return namesakes;
  }
}
