import { binding, CORE, TYPES } from '../schema/bindings.js';

const CELLS = '#address-cells = <1>; #size-cells = <1>;';

/** A correct SoC with something for most kinds of cause to act on. */
export const SOC = `/ { ${CELLS} interrupt-parent = <&intc>;
  aliases { serial0 = &uart; };
  chosen { stdout-path = "serial0"; };
  intc: intc { interrupt-controller; #address-cells = <0>; #interrupt-cells = <2>; };
  clk: clock { compatible = "acme,clock"; #clock-cells = <1>; };
  dma: dma { compatible = "acme,dma"; #dma-cells = <2>; };
  gpio: gpio { gpio-controller; #gpio-cells = <2>; };
  vcc: regulator { compatible = "test,regulator"; };
  soc: soc { compatible = "simple-bus"; ${CELLS} ranges;
    uart: serial@1000 { compatible = "acme,dev"; reg = <0x1000 0x100>; interrupts = <1 4>;
      clocks = <&clk 70>; clock-names = "bus"; dmas = <&dma 70 71>, <&dma 70 72>; vdd-supply = <&vcc>; };
    mmc: mmc@2000 { compatible = "acme,dev"; reg = <0x2000 0x100>; interrupts = <2 4>;
      clocks = <&clk 71>; dmas = <&dma 70 73>, <&dma 70 74>; cd-gpios = <&gpio 70 0>; };
    can: can@3000 { compatible = "acme,dev"; reg = <0x3000 0x100>; interrupts = <3 4>; clocks = <&clk 72>; };
    i2c: i2c@4000 { reg = <0x4000 0x100>; #address-cells = <1>; #size-cells = <0>;
      rtc: rtc@50 { compatible = "test,rtc"; reg = <0x50>; }; };
  };
  bus: bus@100000 { compatible = "acme,bus"; ${CELLS} ranges = <0 0x100000 0x10000>;
    spi: spi@0 { compatible = "test,spi"; reg = <0 0x100>; }; };
  flx: flexcom@200000 { compatible = "atmel,sama5d2-flexcom"; reg = <0x200000 0x200>; clocks = <&clk 73>; ${CELLS}
    ranges = <0 0x200000 0x800>; atmel,flexcom-mode = <1>;
    usart: serial@200 { compatible = "test,usart"; reg = <0x200 0x200>; }; };
};
`;

const describing = (name, properties, rest = '') => ({
  [`bindings/${name}.yaml`]: binding(
    `${name}.yaml`,
    `properties: { compatible: { const: 'acme,${name}' }, ${properties} }\n${rest}`,
  ),
});

export const BINDINGS = {
  'bindings/dt-core.yaml': CORE['dt-core.yaml'],
  ...describing('clock', "'#clock-cells': { const: 1 }", "required: ['#clock-cells']"),
  ...describing('dma', "'#dma-cells': { const: 2 }", "required: ['#dma-cells']"),
  'bindings/simple-bus.yaml': binding('simple-bus.yaml', 'properties: { compatible: { const: simple-bus } }'),
  ...describing('bus', 'ranges: { maxItems: 1 }'),
  ...describing('gpio', `'gpio-controller': { type: boolean }, interrupt-controller: { type: boolean }`),
  ...describing(
    'dev',
    `reg: { maxItems: 1 }, interrupts: { maxItems: 1 }, clocks: { maxItems: 1 }, clock-names: { const: bus },
     dmas: { $ref: '${TYPES}/phandle-array', maxItems: 2 }, vdd-supply: { $ref: '${TYPES}/phandle' }, cd-gpios: true,
     stdout-path: { $ref: '${TYPES}/string' }`,
    'required: [reg]\nadditionalProperties: false',
  ),
};

/** Each is one mistake. Many bear on the same properties. */
export const MISTAKES = [
  '&dma { /delete-property/ #dma-cells; };',
  '&dma { #dma-cells = <1>; };',
  '&dma { status = "disabled"; };',
  '&clk { #clock-cells = <0>; };',
  '&clk { #clock-cells; };',
  '&intc { #interrupt-cells = <3>; };',
  '&intc { /delete-property/ #interrupt-cells; };',
  '/ { /delete-property/ interrupt-parent; };',
  '&gpio { #gpio-cells = <3>; };',
  '&vcc { status = "okey"; };',
  '&vcc { status = "disabled"; };',
  '&soc { #address-cells = <2>; };',
  '&soc { /delete-property/ #size-cells; };',
  '&soc { timer { compatible = "test,timer"; reg = <0x2000 0x100>; }; };',
  '&soc { pwm@05000 { compatible = "test,pwm"; }; };',
  '&uart { status = "enabled"; };',
  '&uart { clocks = <&clk 70>, <&clk 71>; };',
  '&uart { clocks = <&clk>; };',
  '&uart { clock-names = "bus", "baud"; };',
  '&uart { vdd-supply = &vcc; };',
  '&uart { cd-gpios = <&gpio 70 0>; };',
  '&uart { reg = <0x1000>; };',
  '&uart { reg = <0x1000 0x4000>; };',
  '&mmc { reg = <0x3000 0x100>; };',
  '&mmc { /delete-property/ reg; regs = <0x2000 0x100>; };',
  '&can { interrupts = <3>; };',
  '&i2c { #size-cells = <1>; };',
  '&i2c { eeprom { compatible = "test,rom"; reg = <0x50>; }; };',
  '&rtc { reg = <0xa0>; };',
  '&bus { ranges = <0 0x100000>; };',
  '&bus { ranges = <0 0x1000 0x10000>, <0x10000 0x110000 0x100>; };',
  '&bus { i2s@80 { compatible = "test,i2s"; reg = <0x80 0x100>; }; };',
  '&spi { reg = <0x20000 0x100>; };',
  '&flx { /delete-property/ atmel,flexcom-mode; };',
  '&flx { atmel,flexcom-mode = <7>; };',
  '&flx { ranges = <0 0x1000 0x800>; };',
  '&flx { #size-cells = <0>; };',
  '&flx { spi@400 { compatible = "test,spi"; reg = <0x200 0x200>; }; };',
  '&usart { status = "disabled"; };',
];
