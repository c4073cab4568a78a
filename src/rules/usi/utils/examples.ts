/** A version 2 USI as a SoC's file leaves it: all is disabled, and there is no mode. */
export const USI = `#include <dt-bindings/soc/samsung,exynos-usi.h>

/ {
	#address-cells = <1>;
	#size-cells = <1>;

	clk: clock {
		#clock-cells = <0>;
	};

	sysreg: syscon@10020000 {
		compatible = "samsung,exynos850-peri-sysreg", "syscon";
		reg = <0x10020000 0x2000>;
	};

	usi0: usi@138a00c0 {
		compatible = "samsung,exynos850-usi";
		reg = <0x138a00c0 0x20>;
		clocks = <&clk>, <&clk>;
		clock-names = "pclk", "ipclk";
		samsung,sysreg = <&sysreg 0x1020>;
		#address-cells = <1>;
		#size-cells = <1>;
		ranges;
		status = "disabled";

		i2c0: i2c@138a0000 {
			compatible = "samsung,exynosautov9-hsi2c";
			reg = <0x138a0000 0xc0>;
			#address-cells = <1>;
			#size-cells = <0>;
			status = "disabled";
		};
	};
};`;

export function enableUsi(mode: string): string {
  return `&usi0 {
	samsung,mode = <${mode}>;
	status = "okay";
};`;
}

export const ENABLE_I2C = `&i2c0 {
	status = "okay";
};`;

export const RUNNING_I2C = `${enableUsi('USI_V2_I2C')}\n\n${ENABLE_I2C}`;

/** As in Samsung's kernels: a node for the mode, and its controllers beside it. */
export const MODE_REGISTER = `/ {
	#address-cells = <1>;
	#size-cells = <1>;

	aliases {
		usi0 = &usi0;
		hsi2c0 = &hsi2c0;
	};

	usi0: usi@10411004 {
		compatible = "samsung,exynos-usi-v2";
		reg = <0x10411004 0x4>;
	};

	hsi2c0: hsi2c@10450000 {
		compatible = "samsung,exynos5-hsi2c";
		reg = <0x10450000 0x1000>;
	};
};`;

export function withModeName(mode: string): string {
  return `&usi0 {\n\tusi_v2_mode = "${mode}";\n};`;
}
