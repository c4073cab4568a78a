const CLOCK = `/ {
	#address-cells = <1>;
	#size-cells = <1>;

	clk: clock {
		#clock-cells = <0>;
	};
`;

/** A Flexcom as a SoC's file leaves it: all is disabled, and there is no mode. */
export const FLEXCOM = `#include <dt-bindings/mfd/atmel-flexcom.h>

${CLOCK}
	flx0: flexcom@f8034000 {
		compatible = "atmel,sama5d2-flexcom";
		reg = <0xf8034000 0x200>;
		clocks = <&clk>;
		#address-cells = <1>;
		#size-cells = <1>;
		ranges = <0x0 0xf8034000 0x800>;
		status = "disabled";

		uart0: serial@200 {
			compatible = "atmel,at91sam9260-usart";
			reg = <0x200 0x200>;
			status = "disabled";
		};
	};
};`;

/** The opmode form, still without its `ranges`. */
export const OPMODE_FLEXCOM = `${CLOCK}
	flx0: flexcom@f8034000 {
		compatible = "atmel,sama5d2-flexcom";
		reg = <0xf8034000 0x200>;
		clocks = <&clk>;
		#address-cells = <2>;
		#size-cells = <1>;

		spi@2,0 {
			compatible = "atmel,at91rm9200-spi";
			reg = <2 0 0x200>;
		};
	};
};`;

export function enableFlexcom(mode: string): string {
  return `&flx0 {
	atmel,flexcom-mode = <${mode}>;
	status = "okay";
};`;
}

export const ENABLE_USART = `&uart0 {
	status = "okay";
};`;

export const RUNNING_USART = `${enableFlexcom('ATMEL_FLEXCOM_MODE_USART')}\n\n${ENABLE_USART}`;
