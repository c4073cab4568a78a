export const SAMSUNG_UART = `/ {
	#address-cells = <1>;
	#size-cells = <1>;

	clk: clock {
		#clock-cells = <0>;
	};

	intc: interrupt-controller {
		interrupt-controller;
		#address-cells = <0>;
		#interrupt-cells = <1>;
	};

	uart0: serial@13800000 {
		compatible = "samsung,exynos4210-uart";
		reg = <0x13800000 0x100>;
		interrupt-parent = <&intc>;
		interrupts = <52>;
		clocks = <&clk>, <&clk>;
		clock-names = "uart", "clk_uart_baud0";
	};
};`;

export function aliasNamed(name: string): string {
  return `/ {
	aliases {
		${name} = &uart0;
	};
};`;
}
