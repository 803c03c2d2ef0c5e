//! Converts the libraries' errors to JavaScript's `PrecisError`.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "./error.js")]
extern "C" {
    pub type PrecisError;

    #[wasm_bindgen(constructor)]
    fn new(
        message: &str,
        kind: &str,
        character: Option<String>,
        offset: Option<u32>,
        suggestion: Option<&str>,
    ) -> PrecisError;

    #[wasm_bindgen(method, setter)]
    fn set_code(this: &PrecisError, code: &str);
    #[wasm_bindgen(method, setter)]
    fn set_limit(this: &PrecisError, limit: u32);
    #[wasm_bindgen(method, setter)]
    fn set_allowed(this: &PrecisError, allowed: &str);
    #[wasm_bindgen(method, setter)]
    fn set_script(this: &PrecisError, script: &str);
    #[wasm_bindgen(method, setter = mainScript)]
    fn set_main_script(this: &PrecisError, script: &str);
}

pub trait Refusal: ToString {
    /// The error's kind, the refused character, that character's offset in bytes, and the suggested
    /// name.
    fn details(&self) -> (&str, Option<char>, Option<usize>, Option<&str>);

    /// Sets the properties that only this type of error has.
    fn complete(&self, _thrown: &PrecisError) {}

    /// Builds the error to throw. Its offset counts the UTF-16 code units of `input`, as JavaScript
    /// does.
    fn thrown(&self, input: &str) -> JsValue {
        let (kind, character, offset, suggestion) = self.details();
        let index = offset
            .and_then(|offset| input.get(..offset))
            .map(|before| before.encode_utf16().count() as u32);
        let mut message = self.to_string();
        // A profile's message gives an offset in bytes. Replace it with the index in the JavaScript
        // string.
        if let Some((offset, index)) = offset.zip(index) {
            message = message.replacen(
                &format!(" at byte {offset}"),
                &format!(" at index {index}"),
                1,
            );
        }
        let thrown = PrecisError::new(
            &message,
            kind,
            character.map(String::from),
            index,
            suggestion,
        );
        self.complete(&thrown);
        thrown.into()
    }
}

impl Refusal for precis_profiles::Error {
    fn details(&self) -> (&str, Option<char>, Option<usize>, Option<&str>) {
        (self.kind().as_str(), self.character(), self.offset(), None)
    }
}

impl Refusal for precis_idna::Error {
    fn details(&self) -> (&str, Option<char>, Option<usize>, Option<&str>) {
        (self.kind().as_str(), self.character(), self.offset(), None)
    }
}

impl Refusal for precis_policy::Error {
    fn details(&self) -> (&str, Option<char>, Option<usize>, Option<&str>) {
        (
            self.kind().as_str(),
            self.character(),
            self.offset(),
            self.suggestion(),
        )
    }

    fn complete(&self, thrown: &PrecisError) {
        thrown.set_code(self.code());
        if let Some(limit) = self.limit() {
            thrown.set_limit(limit as u32);
        }
        if let Some(allowed) = self.allowed() {
            thrown.set_allowed(allowed);
        }
        if let Some(script) = self.script() {
            thrown.set_script(script.name());
        }
        if let Some(script) = self.main_script() {
            thrown.set_main_script(script.name());
        }
    }
}

impl Refusal for precis_policy::SettingError {
    fn details(&self) -> (&str, Option<char>, Option<usize>, Option<&str>) {
        ("policy", None, None, None)
    }
}
