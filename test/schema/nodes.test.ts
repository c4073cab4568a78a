import { describe, expect, test } from 'vitest';
import { binding, device, deviceBinding, messages, openFiles, TYPES } from './bindings.js';

const CELL = `{ $ref: '${TYPES}/uint32', maximum: 9 }`;
const FLAGS = 'a: { type: boolean }, b: { type: boolean }';

describe('selection', () => {
  const needing = (name, head) => ({ [`${name}.yaml`]: binding(`${name}.yaml`, `${head}\nrequired: [${name}]`) });
  const missing = (files, node) =>
    openFiles(files)
      .check(`/ { ${node}; };`)
      .filter(({ rule }) => rule === 'schema/required')
      .map((it) => it.property);

  test('the most specific `compatible` that has a binding chooses it', () => {
    const files = {
      ...needing('new', "properties: { compatible: { contains: { const: 'test,new' } } }"),
      ...needing('old', "properties: { compatible: { contains: { const: 'test,old' } } }"),
    };
    expect(missing(files, 'n { compatible = "test,newest", "test,new", "test,old"; }')).toEqual(['new']);
  });

  describe.each(['compatible', 'device_type'])('a `%s` that holds no strings', (name) => {
    const isBus = `{ properties: { ${name}: { contains: { const: 'test,bus' } } } }`;
    const files = {
      ...needing('selected', `select: { anyOf: [{ required: [${name}] }], allOf: [${isBus}] }`),
      'n.yaml': binding(
        'n.yaml',
        `properties: { $nodename: { const: n } }\nif: ${isBus}\nthen: { required: [branch] }`,
      ),
    };

    test.each(['', ' = <1>'])('fits no `select` and decides no `if`: "%s"', (value) => {
      expect(missing(files, `n { ${name} = "test,bus"; }`).sort()).toEqual(['branch', 'selected']);
      expect(missing(files, `n { ${name}${value}; }`)).toEqual([]);
    });
  });

  test('nodes that differ only in a `compatible` with an unknown path each get their own binding', () => {
    const limited = (name, maximum) => {
      const compatible = `compatible: { contains: { const: 'test,${name}' } }`;
      return binding(
        `${name}.yaml`,
        `properties: { ${compatible}, n: { $ref: '${TYPES}/uint32', maximum: ${maximum} } }`,
      );
    };
    const { check } = openFiles({ 'a.yaml': limited('a', 3), 'b.yaml': limited('b', 4) });
    const refusals = (name) =>
      check(`/ { dev { compatible = "test,${name}", &elsewhere; n = <5>; }; };`, { name: 'part.dtsi' }).filter(
        ({ property }) => property === 'n',
      );
    expect(messages([...refusals('a'), ...refusals('b')])).toEqual([
      '`n` is 5, the binding allows at most 3',
      '`n` is 5, the binding allows at most 4',
    ]);
  });

  test('of two bindings that list a `compatible`, the one that takes the whole list wins', () => {
    const files = {
      ...needing('a', "properties: { compatible: { items: [{ const: 'test,a' }, { const: 'test,base' }] } }"),
      ...needing('b', "properties: { compatible: { const: 'test,base' } }"),
    };
    expect(missing(files, 'n { compatible = "test,base"; }')).toEqual(['b']);
  });

  test('a generic fallback does not choose the binding of one device', () => {
    const files = needing('a', "properties: { compatible: { items: [{ const: 'test,a' }, { const: syscon }] } }");
    expect(missing(files, 'n { compatible = "test,b", "syscon"; }')).toEqual([]);
  });

  test.each([
    ["properties: { $nodename: { pattern: '^spi(@.*)?$' } }", 'spi@1 { }', 'spis { }'],
    ['select: { required: [a] }', 'n { a; }', 'n { b; }'],
    ['select: { anyOf: [{ required: [a] }, { properties: { $nodename: { const: m } } }] }', 'm { }', 'n { }'],
    [
      "select: { properties: { compatible: { contains: { pattern: '^test,[ab]$' } } }, required: [compatible] }",
      'n { compatible = "test,c", "test,b"; }',
      'n { compatible = "test,c"; }',
    ],
    ['select: { properties: { a: false }, not: { required: [n] } }', 'n { }', 'n { a; }'],
    ['select: true\nif: { required: [a] }\nthen: { required: [x] }\n#', 'n { a; }', 'n { }'],
  ])('%s', (head, chosen, other) => {
    const files = { 'x.yaml': binding('x.yaml', `${head}${head.endsWith('#') ? '' : '\nrequired: [x]'}`) };
    expect([missing(files, chosen), missing(files, other)]).toEqual([['x'], []]);
  });

  test('`select: false` leaves a binding to be referred to', () => {
    const files = needing('a', "select: false\nproperties: { compatible: { const: 'test,a' } }");
    expect(missing(files, 'n { compatible = "test,a"; }')).toEqual([]);
  });

  test('nodes are counted by whether their `compatible` had a binding', () => {
    const { result } = openFiles(deviceBinding('a: true'));
    expect(result(device('c { compatible = "x,y"; }; d { };'))).toMatchObject({
      nodesWithBinding: 1,
      nodesWithoutBinding: 1,
    });
  });
});

const RELAX = ', or relax the binding if this device can do without';

// The rest of a binding, a node that it allows, one that it does not, and the text, message and help for that.
// biome-ignore format: a table
const NODES = [
  ['required: [a]', 'a;', 'status = "okay";', 'status = "okay";', 'the binding requires `a`, which is missing', `add \`a;\`${RELAX}`],
  ['required: [interrupts]', 'interrupts-extended = <&intc 1 2>;', '', 'dev', 'the binding requires `interrupts`, which is missing', `add \`interrupts = <...>;\`${RELAX}`],
  ['required: [interrupts]', 'interrupts-extended = <&intc 1 2>; interrupts = <1 2>;', '', 'dev', 'the binding requires `interrupts`, which is missing', `add \`interrupts = <...>;\`${RELAX}`],
  ['dependencies: { a: [interrupts] }', 'a; interrupts-extended = <&intc 1 2>; interrupts = <1 2>;', 'a;', 'a;', '`a` needs `interrupts`, which is missing', 'add `interrupts = <...>;` if this device needs it; if not, remove `a` unless the driver reads it'],
  ['oneOf: [{ required: [interrupts] }, { required: [interrupts-extended] }]', 'interrupts = <1 2>;', 'interrupts-extended = <&intc 1 2>; interrupts = <1 2>;', 'interrupts = <1 2>;', 'the binding does not allow `interrupts` and `interrupts-extended` together', 'remove one of them'],
  ['anyOf: [{ required: [a] }, { required: [b] }]', 'b;', '', 'dev', 'the binding requires `a` or `b`, but the node has neither', `add one of them${RELAX}`],
  ['dependencies: { a: [b] }', 'b;', 'a;', 'a;', '`a` needs `b`, which is missing', 'add `b;` if this device needs it; if not, remove `a` unless the driver reads it'],
  ['dependencies: { a: [interrupts] }', 'a; interrupts-extended = <&intc 1 2>;', 'a;', 'a;', '`a` needs `interrupts`, which is missing', 'add `interrupts = <...>;` if this device needs it; if not, remove `a` unless the driver reads it'],
  ['not: { required: [a, b] }', 'a;', 'a; b;', 'b;', 'the binding does not allow `a` and `b` together', 'remove one of them'],
  ['if: { required: [a] }\nthen: { properties: { b: false } }', 'b;', 'a; b;', 'b;', 'the binding does not allow `b` on this node', 'if the driver needs it as it is, correct the binding; if not, remove it'],
  ['additionalProperties: false', 'status = "okay"; pinctrl-0 = <&osc>; pinctrl-names = "x"; bootph-all;', 'clocks = <&osc>;', 'clocks = <&osc>;', 'the binding does not allow `clocks` on this node', 'the binding may lack it: add it there if the driver reads it; if not, remove it'],
  ['additionalProperties: false', 'a;', 'aa = <1>;', 'aa = <1>;', 'the binding does not allow `aa` on this node', 'it is undocumented, and no other node has it: remove it, or add it to the binding if the driver reads it'],
  ["patternProperties: { '^(led|key)@[0-9a-f]+$': { type: object } }\nadditionalProperties: false", 'led@1 { };', 'red-led { };', 'red-led', 'the binding of the parent does not allow a child named `red-led`', 'give it a `reg` and name it `led@<address>`, or add it to the binding if the driver needs the name as it is'],
  ['additionalProperties: { type: object }', 'c { };', 'clocks = <&osc>;', 'clocks = <&osc>;', 'the binding does not allow `clocks` on this node', 'the binding may lack it: add it there if the driver reads it; if not, remove it'],
  ['unevaluatedProperties: { type: object }', 'c { };', 'c;', 'c;', 'the binding does not allow `c` on this node', 'it is undocumented, and no other node has it: remove it, or add it to the binding if the driver reads it'],
  ['if: { required: [a] }\nthen: { properties: { extra: true } }\nunevaluatedProperties: false', 'a; extra;', 'extra;', 'extra;', 'the binding does not allow `extra` on this node', 'the binding may lack it: add it there if the driver reads it; if not, remove it'],
  ["allOf: [{ properties: { $nodename: { pattern: '^dev$' } } }]\nmaxProperties: 3", 'a;', 'a; b;', 'dev', 'the node has too many properties and children, the binding allows at most 3', 'remove what is not needed'],
];

describe.each(NODES)('%s', (rest, right, wrong, text, message, help) => {
  test(`allows {${right}} and refuses {${wrong}}`, () => {
    const { check } = openFiles(deviceBinding(FLAGS, rest));
    expect(check(device(right))).toEqual([]);
    expect(check(device(wrong))).toMatchObject([
      { text, message, help, schema: 'http://devicetree.org/schemas/dev.yaml' },
    ]);
  });
});

test('a wrong node name is shown beside the forms that are allowed', () => {
  const { check } = openFiles(
    deviceBinding("$nodename: { pattern: '^(mmc|sd-[0-9]+)(@.*)?$' }", 'examples:\n  - |\n    mmc@0 { };'),
  );
  expect(check(device('', 'mmc@1'))).toEqual([]);
  expect(check(device('reg = <1 1>;', 'sdhci@1'))).toMatchObject([
    {
      rule: 'schema/node-name',
      message: 'the node is named `sdhci@1`, the binding needs `mmc@<address>` or `sd-<number>@<address>`',
      help: 'rename the node, for example to `mmc@1`',
    },
  ]);
});

test('a property that was deleted is missed at the directive', () => {
  const { check } = openFiles(deviceBinding(FLAGS, 'required: [a]'));
  expect(check(`${device('a;')}\n&{/dev} { /delete-property/ a; };`)).toMatchObject([
    { line: 5, help: `do not delete \`a\`${RELAX}` },
  ]);
});

describe('references', () => {
  const files = {
    ...deviceBinding(
      `port: { $ref: 'bus/bus.yaml#/$defs/port' }`,
      'allOf: [{ $ref: /schemas/bus/bus.yaml# }]\nunevaluatedProperties: false',
    ),
    'bus/bus.yaml': binding(
      'bus/bus.yaml',
      `properties:\n  speed: ${CELL}\n  width: ${CELL}\n$defs:\n  port:\n    properties:\n      lanes: ${CELL}\nadditionalProperties: true`,
    ),
  };

  test('a known property with a bad value is not also unknown, nor are its neighbours', () => {
    expect(openFiles(files).check(device('speed = <10>; width = <1>;'))).toMatchObject([
      { rule: 'schema/value', property: 'speed', notes: [{ file: 'bus/bus.yaml', line: 3, text: 'maximum: 9 }' }] },
    ]);
  });

  test("a child's fault is reported at the child", () => {
    expect(openFiles(files).check(device('port { lanes = <10>; };'))).toMatchObject([
      { node: '/dev/port', property: 'lanes', notes: [{ file: 'bus/bus.yaml', line: 8 }] },
    ]);
  });

  test("a fault that the child's own binding and its parent's both see is reported once", () => {
    const { check } = openFiles({
      ...deviceBinding('c: { $ref: c.yaml }'),
      'c.yaml': binding('c.yaml', `properties: { compatible: { const: 'acme,c' }, n: ${CELL} }`),
    });
    expect(check(device('c { compatible = "acme,c"; n = <10>; };'))).toMatchObject([
      { node: '/dev/c', schema: 'http://devicetree.org/schemas/c.yaml' },
    ]);
  });

  test('a cycle ends', () => {
    const { check } = openFiles(
      deviceBinding(`n: ${CELL}, c: { $ref: '#' }`, "$ref: '#'\nunevaluatedProperties: false"),
    );
    expect(check(device('c { c { n = <10>; }; };')).map(({ node }) => node)).toEqual(['/dev/c/c']);
  });
});

describe('a failed choice is explained by its closest branch', () => {
  const { check } = openFiles({
    'boards.yaml': binding(
      'boards.yaml',
      `
properties:
  $nodename: { const: / }
  compatible:
    oneOf:
      - items: [{ enum: ['test,a1', 'test,a2'] }, { const: 'test,soc-a' }]
      - items: [{ const: 'test,b1' }, { const: 'test,som-b' }, { const: 'test,soc-b' }]
      - items: [{ const: 'test,b2' }, { const: 'test,soc-b' }]`,
    ),
  });

  // biome-ignore format: a table
  test.each([
    ['"test,x", "test,soc-a"', 'entry 1 of `compatible` is "test,x", the binding allows "test,a1" or "test,a2"', /^if it names a new device or board, add it to the binding; if not, correct it$/, 6],
    ['"test,a2"', '`compatible` has 1 entry, the binding needs 2', /^write `compatible = "test,a2", "test,soc-a";`/, 6],
    ['"test,b1", "test,soc-b"', '`compatible` has 2 entries, the binding needs 3', /^write `compatible = "test,b1", "test,som-b", "test,soc-b";`/, 7],
    ['"test,soc-b", "test,b2"', 'entry 1 of `compatible` is "test,soc-b", the binding needs "test,b2"', /^write `compatible = "test,b2", "test,soc-b";`/, 8],
    ['"test,soc-a"', '`compatible` has 1 entry, the binding needs 2', /^start the list with .* unless it is "test,a1" or "test,a2"$/, 6],
  ])('%s', (value, message, help, line) => {
    expect(check(`/ { compatible = ${value}; };`)).toMatchObject([
      { message, help: expect.stringMatching(help), notes: [{ line }] },
    ]);
  });
});

describe('a node that is not complete yet', () => {
  const { check } = openFiles(
    deviceBinding(
      `n: ${CELL}, ${FLAGS}, clocks: { maxItems: 2 }, reg: { maxItems: 2 }, c: { required: [a] }`,
      'required: [a, interrupts]\nif: { required: [b] }\nelse: { properties: { n: { maximum: 5 } } }',
    ),
  );

  test('may lack what is required while it is disabled, and so may its children', () => {
    expect(check(device('status = "disabled"; c { };'))).toEqual([]);
  });

  test('may not have a bad value', () => {
    expect(check(device('status = "disabled"; n = <6>;'))).toMatchObject([
      { property: 'n', notes: [{ message: "the binding says so, given the node's `b`," }] },
    ]);
  });

  test('in a fragment is judged by what it has, not by what others may add or define', () => {
    const fragment = (body) =>
      check(`&bus { part: dev { compatible = "acme,dev"; ${body} }; };`, { name: 'part.dtsi' });
    expect(fragment('n = <6>; clocks = <&elsewhere 1>; reg = <1 2>;')).toEqual([]);
    expect(messages(fragment('n = <10>;'))).toEqual(['`n` is 10, the binding allows at most 9']);
  });
});

describe('what no binding documents', () => {
  const { check } = openFiles(deviceBinding(`'acme,speed': ${CELL}, 'acme,vague': { enum: [1] }`));

  // biome-ignore format: a table
  test.each([
    ['c { compatible = "acme,deb", "acme,dev"; };', 'schema/undocumented', '"acme,deb"', 'no binding documents "acme,deb"', /^describe/],
    ['c { compatible = "acme,dve"; };', 'schema/undocumented', '"acme,dve"', 'no binding documents "acme,dve"', /nearest known is "acme,dev"/],
    ['acme,sped = <1>;', 'schema/undocumented-property', 'acme,sped = <1>;', /^`acme,sped` is undocumented/, /nearest known is `acme,speed`/],
    ['amce,speed = <1>;', 'schema/undocumented-property', 'amce,speed = <1>;', /^`amce,speed` is undocumented/, /nearest known is `acme,speed`/],
    ['acme,vague = <2>;', 'schema/undocumented-property', 'acme,vague = <2>;', /none gives it a type/, /give it a type/],
  ])('%s', (body, rule, text, message, help) => {
    expect(check(device(body))).toContainEqual(
      expect.objectContaining({ rule, text, message: expect.stringMatching(message), help: expect.stringMatching(help) }),
    );
  });

  test('a misspelt name of a required property is one error', () => {
    const required = openFiles(deviceBinding(`'acme,speed': ${CELL}`, "required: ['acme,speed']"));
    expect(required.check(device('acme,sped = <1>;'))).toMatchObject([
      {
        rule: 'schema/required',
        text: 'acme,sped = <1>;',
        help: 'rename `acme,sped`, which is undocumented, to `acme,speed`',
      },
    ]);
  });

  test('an unknown vendor prefix is named as such', () => {
    const prefixes = openFiles({
      'vendors.yaml': binding(
        'vendors.yaml',
        "select: true\npatternProperties: { '^acme,.*': true, '^[^,]*$': true }\nadditionalProperties: false",
      ),
    });
    expect(messages(prefixes.check('/ { acme,on; amce,on; };'))).toEqual([
      '`amce,on` has a vendor prefix that the bindings do not know',
    ]);
  });
});
