export const ASV = `/ {
	asv {
		compatible = "samsung,exynos-asv-v1";

		table: asv-table-0 {
			samsung,asv-table-id = <0x0>;
			samsung,asv-table-size = <3 3>;
			samsung,asv-data = <1800 1200000 1187500>,
					   <1400 1062500 1050000>;
			samsung,asv-common-data = <600 900000>;
		};
	};
};`;

export function setInTable(property: string, value: string): string {
  return `&table {\n\t${property} = ${value};\n};`;
}
