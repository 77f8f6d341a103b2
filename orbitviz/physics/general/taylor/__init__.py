"""Taylor's method, compiled for each law: a formula's tree to WebAssembly to machine code."""
