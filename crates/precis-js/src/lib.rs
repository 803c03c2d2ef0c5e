//! The WebAssembly behind `package/api.js`, which checks the arguments and shapes the results. Both
//! only call the libraries, and decide nothing about a string themselves.

#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod accounts;
mod errors;

use std::borrow::Cow;

use precis_idna::{Idna, Mapping, Protocol};
use precis_policy::Name;
use precis_profiles::{
    CustomProfile, Nickname, OpaqueString, Profile, UsernameCaseMapped, UsernameCasePreserved,
};
use wasm_bindgen::prelude::*;

use errors::Refusal;

/// The stock profiles, in the order in which `api.js` numbers them. They are custom profiles here,
/// so that the WebAssembly holds one copy of the engine and not four.
static PROFILES: [CustomProfile; 4] = [
    UsernameCaseMapped::builder().build(),
    UsernameCasePreserved::builder().build(),
    OpaqueString::builder().build(),
    Nickname::builder().build(),
];

fn stock(profile: usize) -> &'static CustomProfile<'static> {
    &PROFILES[profile % PROFILES.len()]
}

/// A resulting string, or `None` if it equals the input, which saves copying it back to JavaScript.
type Answer = Result<Option<String>, JsValue>;

fn answer(input: &str, result: Result<Cow<'_, str>, impl Refusal>) -> Answer {
    match result {
        Ok(text) => Ok((text != input).then(|| text.into_owned())),
        Err(error) => Err(error.thrown(input)),
    }
}

#[wasm_bindgen]
pub fn enforce(profile: usize, text: &str) -> Answer {
    answer(text, stock(profile).enforce(text))
}

#[wasm_bindgen]
pub fn prepare(profile: usize, text: &str) -> Answer {
    answer(text, stock(profile).prepare(text))
}

#[wasm_bindgen]
pub fn comparison_key(profile: usize, text: &str) -> Answer {
    answer(text, stock(profile).comparison_key(text))
}

/// The steps that change `text`, as a flat list: a step's name, its result, the next step's name,
/// and so on.
#[wasm_bindgen]
pub fn steps(profile: usize, text: &str) -> Vec<String> {
    let explanation = stock(profile).explain(text);
    let changes = explanation.steps().iter();
    changes
        .flat_map(|change| [change.step().as_str().into(), change.text().into()])
        .collect()
}

/// The property, category and note of one character. The note may be empty.
#[wasm_bindgen]
pub fn describe(character: &str) -> Vec<String> {
    let explanation = stock(0).explain(character);
    let characters = explanation.characters();
    characters
        .flat_map(|each| {
            [
                each.property().to_string(),
                each.category().to_string(),
                each.note().unwrap_or_default(),
            ]
        })
        .collect()
}

#[wasm_bindgen]
pub fn derived_property(code_point: u32) -> Option<String> {
    precis_core::derived_property_u32(code_point).map(|property| property.to_string())
}

#[wasm_bindgen]
pub fn unicode_version() -> String {
    let (major, minor, update) = precis_core::UNICODE_VERSION;
    format!("{major}.{minor}.{update}")
}

#[wasm_bindgen]
pub fn convert_domain(domain: &str, to_ascii: bool, map: bool, lookup: bool) -> Answer {
    let idna = Idna::new()
        .mapping(if map { Mapping::Rfc5895 } else { Mapping::None })
        .protocol(if lookup {
            Protocol::Lookup
        } else {
            Protocol::Registration
        });
    answer(
        domain,
        if to_ascii {
            idna.to_ascii(domain)
        } else {
            idna.to_unicode(domain)
        },
    )
}

#[wasm_bindgen]
pub struct Policy(precis_policy::Policy);

#[wasm_bindgen]
impl Policy {
    #[wasm_bindgen(constructor)]
    pub fn new(file: &str) -> Result<Policy, JsValue> {
        file.parse().map(Policy).map_err(|error| error.thrown(file))
    }

    /// The text, the key, the spelling key, the address or an empty string, and then the look-alike keys.
    pub fn name(&self, text: &str, with_admission: bool) -> Result<Vec<String>, JsValue> {
        let fields = |name: Name| {
            let first = [
                name.text(),
                name.key(),
                name.spelling_key(),
                name.address().unwrap_or_default(),
            ]
            .map(String::from);
            [&first, name.look_alike_keys()].concat()
        };
        let name = if with_admission {
            self.0.check(text)
        } else {
            self.0.identify(text)
        };
        name.map(fields).map_err(|error| error.thrown(text))
    }

    /// The rules of admission that the name breaks. Empty if it has no login key.
    pub fn objections(&self, text: &str) -> Vec<JsValue> {
        let objections = self.0.review(text).map_or(Vec::new(), |review| review.1);
        objections.iter().map(|error| error.thrown(text)).collect()
    }

    pub fn look_alike_keys_of(&self, text: &str) -> Vec<String> {
        self.0.look_alike_keys_of(text)
    }

    pub fn protecting_keys(&self, text: &str) -> Vec<String> {
        self.0
            .analyze(text)
            .protecting_keys()
            .map(String::from)
            .collect()
    }

    pub fn login_keys(&self, typed: &str) -> Vec<String> {
        accounts::login_keys(&self.0.login(typed))
    }

    pub fn account(&self, typed: &str, held: Vec<String>, ids: &[u32]) -> Option<u32> {
        accounts::account(&self.0.login(typed), &held, ids)
    }

    pub fn key(&self, text: &str) -> Answer {
        answer(text, self.0.key(text))
    }

    pub fn spelling_key(&self, text: &str) -> Option<String> {
        self.0.spelling_key(text)
    }

    pub fn suggest(&self, text: &str) -> Option<String> {
        self.0.suggest(text)
    }

    pub fn look_alike_version(&self) -> String {
        self.0.look_alike_version()
    }
}
