use wasm_bindgen::prelude::*;
#[wasm_bindgen]
pub struct S(u32);
#[wasm_bindgen]
impl S {
    #[wasm_bindgen(constructor)]
    pub fn new() -> S {
        S(getrandom::u32().unwrap())
    }
    pub fn get(&self) -> u32 {
        self.0
    }
}
#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}
