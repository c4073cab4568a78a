%YAML 1.2
---
$id: http://devicetree.org/schemas/chosen.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#

title: What the boot loader tells the OS

maintainers:
  - The dtcheck authors <dtcheck@example.invalid>

properties:
  $nodename:
    const: chosen
  bootargs:
    description: The kernel's command line.
    $ref: /schemas/types.yaml#/definitions/string
  stdout-path:
    description: The console, as an alias or a path, with options such as 115200n8 after a colon.
    $ref: /schemas/types.yaml#/definitions/string
    pattern: "^[a-zA-Z0-9@/,+._-]*(:[0-9]*[noe]?[78]?r?)?$"
  bootsource:
    description: The path of the device that the system has booted from.
    $ref: /schemas/types.yaml#/definitions/string
  kaslr-seed:
    description: Randomness for the kernel's load address.
    $ref: /schemas/types.yaml#/definitions/uint64
  rng-seed:
    description: Randomness for the kernel's entropy pool.
    $ref: /schemas/types.yaml#/definitions/uint8-array
  smbios3-entrypoint:
    description: Where the SMBIOS tables start.
    $ref: /schemas/types.yaml#/definitions/address
    maxItems: 1
  "#address-cells":
    description: The cells of an address in a framebuffer's `reg`.
  "#size-cells":
    description: The cells of a size in a framebuffer's `reg`.
  ranges:
    description: Maps the framebuffers' addresses to the CPU's.
  linux,initrd-start:
    description: The first byte of the initial RAM disk.
    $ref: /schemas/types.yaml#/definitions/address
    maxItems: 1
  linux,initrd-end:
    description: The byte after the initial RAM disk.
    $ref: /schemas/types.yaml#/definitions/address
    maxItems: 1
  linux,pci-probe-only:
    description: If it is 1, Linux keeps the PCI resources as the firmware has assigned them.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
  linux,booted-from-kexec:
    description: Another kernel has started this one.
    type: boolean
  linux,usable-memory-range:
    description: The only RAM that a crash kernel may use.
    $ref: /schemas/types.yaml#/definitions/address
    maxItems: 1
  linux,elfcorehdr:
    description: The header of the dump of the kernel that crashed.
    $ref: /schemas/types.yaml#/definitions/address
    maxItems: 1
  linux,dmcryptkeys:
    description: The keys with which a crash kernel opens an encrypted disk.
    $ref: /schemas/types.yaml#/definitions/address
    maxItems: 1
  linux,ima-kexec-buffer:
    description: The IMA measurements of the kernel before.
    $ref: /schemas/types.yaml#/definitions/address
    maxItems: 1
  linux,kho-fdt:
    description: The tree that describes what the kernel before hands over.
    $ref: /schemas/types.yaml#/definitions/address
    maxItems: 1
  linux,kho-scratch:
    description: The memory that is free to use early in a handover.
    $ref: /schemas/types.yaml#/definitions/address
    maxItems: 1
  linux,uefi-system-table:
    description: The address of the UEFI system table.
    $ref: /schemas/types.yaml#/definitions/uint64
  linux,uefi-mmap-start:
    description: The address of the UEFI memory map.
    $ref: /schemas/types.yaml#/definitions/uint64
  linux,uefi-mmap-size:
    description: The bytes of the UEFI memory map.
    $ref: /schemas/types.yaml#/definitions/uint32
  linux,uefi-mmap-desc-size:
    description: The bytes of one entry of the UEFI memory map.
    $ref: /schemas/types.yaml#/definitions/uint32
  linux,uefi-mmap-desc-ver:
    description: The version of the entries of the UEFI memory map.
    $ref: /schemas/types.yaml#/definitions/uint32
  u-boot,bootconf:
    description: The configuration of the FIT image that U-Boot has booted.
    $ref: /schemas/types.yaml#/definitions/string
  u-boot,version:
    description: The version of U-Boot.
    $ref: /schemas/types.yaml#/definitions/string
    pattern: '^20[0-9]{2}\.[0-9]{2}'

patternProperties:
  "^framebuffer":
    description: A framebuffer that the boot loader has set up.

additionalProperties: false
