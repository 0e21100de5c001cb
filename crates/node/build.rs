fn main() {
    napi_build::setup();
    if std::env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "wasm") {
        // The host supplies N-API, calls back through the table, and resets the stack after a trap.
        for argument in ["--import-undefined", "--export-table", "--export=__stack_pointer"] {
            println!("cargo::rustc-link-arg-cdylib={argument}");
        }
    }
}
