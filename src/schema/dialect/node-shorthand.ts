import { isSchema, LIST_KEYWORDS, MAP_KEYWORDS, OFFSETS, type Schema, type Subschema } from './schema.js';
import { expandValue, type Surroundings } from './value-shorthand.js';

const ON_EVERY_NODE = [
  '$nodename',
  'phandle',
  'status',
  'secure-status',
  'bootph-all',
  'bootph-pre-ram',
  'bootph-pre-sram',
  'bootph-some-ram',
  'bootph-verify',
];
const WITH_CLOCKS = [
  'assigned-clocks',
  'assigned-clock-parents',
  'assigned-clock-rates',
  'assigned-clock-rates-u64',
  'assigned-clock-sscs',
];

/** Matrices whose rows differ in length from one SoC to the next, so that no decoding by name can find them. */
const UNEVEN_MATRICES = new Set(['fsl,pins', 'qcom,board-id']);

/** Spells out, in place, all that dt-schema lets a binding leave unsaid. */
export function expandShorthand(binding: Schema): void {
  expandNode(binding, { name: '', conditional: false }, false);
  binding.type = 'object';
  const { $nodename, compatible } = binding.properties ?? {};
  if (binding.select === undefined && compatible === undefined && isSchema($nodename)) {
    binding.select = { properties: { $nodename } };
  }
}

function expandNode(schema: Subschema | undefined, around: Surroundings, inOneOf: boolean): void {
  if (!isSchema(schema)) return;
  splitDependencies(schema);
  allowCommonProperties(schema);
  // In a binding that others refer to, it means "see those", not "anything goes".
  if (schema.additionalProperties === true) delete schema.additionalProperties;

  for (const below of [schema.select, schema.if, schema.not, schema.additionalProperties]) {
    expandNode(below, around, false);
  }
  for (const below of [schema.then, schema.else]) expandNode(below, { name: around.name, conditional: true }, false);
  for (const keyword of LIST_KEYWORDS) {
    for (const member of schema[keyword] ?? []) expandNode(member, around, keyword === 'oneOf');
  }
  for (const keyword of MAP_KEYWORDS) {
    const named = keyword !== 'patternProperties' && keyword !== 'dependentSchemas';
    const map = schema[keyword];
    if (!map) continue;
    for (const name of Object.keys(map)) {
      const entry = map[name];
      if (UNEVEN_MATRICES.has(name) && isSchema(entry)) {
        map[name] = { [OFFSETS]: entry[OFFSETS], $ref: entry.$ref };
        continue;
      }
      const within = { name: named ? name : '', conditional: around.conditional };
      expandValue(entry, within);
      expandNode(entry, within, false);
    }
  }
  allowExtendedInterrupts(schema, inOneOf);
}

function splitDependencies(schema: Schema): void {
  const { dependencies } = schema;
  if (!dependencies) return;
  const offsets = { [OFFSETS]: dependencies[OFFSETS] };
  for (const [name, needed] of Object.entries(dependencies)) {
    if (Array.isArray(needed)) schema.dependentRequired = { ...offsets, ...schema.dependentRequired, [name]: needed };
    else schema.dependentSchemas = { ...offsets, ...schema.dependentSchemas, [name]: needed };
  }
  delete schema.dependencies;
}

function allow(schema: Schema, names: readonly string[]): void {
  schema.properties ??= {};
  for (const name of names) schema.properties[name] ??= true;
}

function allowCommonProperties(schema: Schema): void {
  const limits = [schema.additionalProperties, schema.unevaluatedProperties];
  if (limits.every((limit) => limit === undefined)) return;
  const listed = [...Object.keys(schema.properties ?? {}), ...Object.keys(schema.patternProperties ?? {})];
  if (listed.includes('clocks') && !listed.includes('assigned-clocks')) allow(schema, WITH_CLOCKS);
  if (listed.includes('ranges')) allow(schema, ['dma-ranges']);
  if (limits.includes(true)) return;

  allow(schema, ON_EVERY_NODE);
  if (!listed.some((name) => /^pinctrl-\d/.test(name))) {
    allow(schema, ['pinctrl-names']);
    schema.patternProperties = { ...schema.patternProperties, '^pinctrl-[0-9]+$': true };
  }
}

/** Whatever is said of `interrupts` holds for `interrupts-extended` too. A node may have both; the latter then wins. */
function allowExtendedInterrupts(schema: Schema, inOneOf: boolean): void {
  const { properties, required, dependentRequired, dependentSchemas } = schema;
  if ((properties?.interrupts ?? properties?.['interrupt-controller']) !== undefined) {
    allow(schema, ['interrupt-parent']);
  }
  for (const map of [properties, dependentRequired, dependentSchemas]) {
    if (map?.interrupts !== undefined) map['interrupts-extended'] ??= map.interrupts;
  }

  const either = (offset: number | undefined): Schema => ({
    [OFFSETS]: offset === undefined ? {} : { '': offset },
    anyOf: [{ required: ['interrupts'] }, { required: ['interrupts-extended'] }],
  });
  const others = (names: string[]): string[] => names.filter((name) => name !== 'interrupts');
  if (required?.includes('interrupts') && !inOneOf) {
    schema.required = others(required);
    schema.allOf = [...(schema.allOf ?? []), either(schema[OFFSETS]?.required)];
  }
  for (const [name, needed] of Object.entries(dependentRequired ?? {})) {
    if (!dependentRequired || !needed.includes('interrupts')) continue;
    dependentRequired[name] = others(needed);
    const allOf = [schema.dependentSchemas?.[name] ?? true, either(dependentRequired[OFFSETS]?.[name])];
    schema.dependentSchemas = { ...schema.dependentSchemas, [name]: { allOf } };
  }
}
