import { root, ruleCases } from './cases.js';

const NUMBERED = '#address-cells = <1>; #size-cells = <0>;';
const ports = (body) => root(`dev { ports { ${NUMBERED} ${body} }; };`);
const end = (name, remote) =>
  `${name} { port { ${name}: endpoint { ${remote ? `remote-endpoint = <${remote}>;` : ''} }; }; };`;

ruleCases('tree/graph-name', {
  valid: { 'ports and endpoints': ports('port@0 { reg = <0>; endpoint { }; };') },
  invalid: {
    'a device with an endpoint, and not its other children': [
      root('dev { endpoint { }; leds { }; };'),
      '/dev',
      'endpoint',
      '`dev` holds an endpoint, but is not called `port`',
    ],
    'the root': [
      root('endpoint { };'),
      '/',
      'endpoint',
      '`/` holds an endpoint, but is not called `port`',
      'move the endpoint into the `port` of its device',
    ],
    'another child of a port': [
      root('port { endpoint { }; link { }; };'),
      '/port/link',
      'link',
      '`link` is inside a port, but is not called `endpoint`',
    ],
    'a link in the port itself, once': [
      root(`${end('a', '&b')} dev { b: port { remote-endpoint = <&a>; }; };`),
      '/dev/port',
      'remote-endpoint = <&a>;',
      '`port` has `remote-endpoint`, but is not called `endpoint`',
      'move `remote-endpoint` into an `endpoint { ... };` in this node',
    ],
  },
  fragments: { 'targets whose names it does not know': '&out { endpoint { }; }; &in { remote-endpoint = <&x>; };' },
});

ruleCases('tree/graph-address', {
  valid: { 'numbers in hexadecimal': ports(`port@a { reg = <10>; ${NUMBERED} endpoint@1 { reg = <1>; }; };`) },
  invalid: {
    'another number': [
      ports('port@1 { reg = <0x2>; endpoint { }; };'),
      '/dev/ports/port@1',
      '0x2',
      'the unit address is `1`, but `reg` gives `2`',
    ],
    'two cells': [
      ports('port@1 { reg = <1 0>; endpoint { }; };'),
      '/dev/ports/port@1',
      'reg = <1 0>;',
      '`reg` has 2 cells, but a port or an endpoint has one number',
    ],
    'a parent without counts, once': [
      root('port { endpoint@0 { reg = <0>; }; endpoint@1 { reg = <1>; }; };'),
      '/port',
      'endpoint@0',
      '`port` has no `#address-cells` and no `#size-cells`, but a node with numbered ports or endpoints needs 1 and 0',
    ],
  },
  fragments: { 'counts that may be set elsewhere': '&out { endpoint@1 { reg = <1>; }; };' },
});

ruleCases('tree/graph-link', {
  valid: {
    'both ways': root(end('a', '&b') + end('b', '&a')),
    'ends that are not connected': root(end('a') + end('b', '0')),
  },
  invalid: {
    'no way back': [
      root(end('a', '&b') + end('b')),
      '/a/port/endpoint',
      'remote-endpoint = <&b>;',
      '`remote-endpoint` refers to `/b/port/endpoint`, which does not refer back',
    ],
    'a way back that is a placeholder': [
      root(end('b', '0') + end('a', '&b')),
      '/a/port/endpoint',
      'remote-endpoint = <&b>;',
      '`remote-endpoint` refers to `/b/port/endpoint`, which does not refer back',
    ],
    'the line that took the other end away': [
      `${root(end('a', '&b') + end('b', '&a') + end('c', '&b'))} &b { remote-endpoint = <&c>; };`,
      '/a/port/endpoint',
      'remote-endpoint = <&c>;',
      '`remote-endpoint` refers to `/b/port/endpoint`, which refers to `/c/port/endpoint`',
    ],
    'a number': [
      root(end('a', '99')),
      '/a/port/endpoint',
      'remote-endpoint = <99>;',
      '`remote-endpoint` is 0x63, which is the phandle of no node',
    ],
  },
  fragments: { 'an end that a board may connect': root(end('a', '&b') + end('b') + end('c', '&elsewhere')) },
});

ruleCases('tree/graph-single-child', {
  valid: {
    'a lone port that is not number 0': ports('port@1 { reg = <1>; endpoint { }; };'),
    'two ports': ports('port@0 { reg = <0>; endpoint { }; }; port@1 { reg = <1>; };'),
  },
  invalid: {
    'a lone port 0': [
      root('ports { #address-cells = <0x1>; #size-cells = <0>; port@0 { reg = <0>; endpoint { }; }; };'),
      '/ports',
      '#address-cells = <0x1>;',
      '`ports` has `#address-cells`, but `port@0` is its only child',
    ],
  },
});
