//! What a crate promises its users, read from rustdoc's JSON.
//!
//! Each promise is one sentence, worded so that every compatible change leaves it true. A release is
//! kept if all its promises are still among today's.

use std::collections::BTreeSet;

use serde_json::Value;

/// Lists the promises of the crate that `description` describes.
pub fn of(description: &Value) -> BTreeSet<String> {
    let mut reader = Reader {
        index: &description["index"],
        promises: BTreeSet::new(),
    };
    let root = reader.item(&description["root"]);
    reader.members(
        root["name"].as_str().unwrap_or_default(),
        &root["inner"]["module"]["items"],
    );
    reader.promises
}

struct Reader<'d> {
    index: &'d Value,
    promises: BTreeSet<String>,
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

fn name(item: &Value) -> &str {
    item["name"].as_str().unwrap_or_default()
}

fn is_exhaustive(item: &Value) -> bool {
    !list(&item["attrs"]).any(|attribute| attribute == "non_exhaustive")
}

/// A type or a bound as text, without what may differ between two builds of the same API.
fn spelled(value: &Value) -> String {
    match value {
        Value::Object(fields) => {
            let kept = fields.iter().filter(|(key, _)| *key != "id");
            let parts = kept.filter_map(|(key, value)| match (key.as_str(), value) {
                (_, Value::Null | Value::Bool(false)) => None,
                (_, Value::Array(values)) if values.is_empty() => None,
                // The path is as the source wrote it, which depends on its imports.
                ("path", Value::String(path)) => path.rsplit("::").next().map(str::to_owned),
                _ => Some(format!("{key} {}", spelled(value))),
            });
            format!("({})", Vec::from_iter(parts).join(" "))
        }
        Value::Array(values) => format!(
            "[{}]",
            Vec::from_iter(values.iter().map(spelled)).join(", ")
        ),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

impl<'d> Reader<'d> {
    /// `Null` for an item of another crate.
    fn item(&self, id: &Value) -> &'d Value {
        &self.index[id.to_string()]
    }

    fn names<'i>(&self, ids: impl Iterator<Item = &'i Value>) -> Vec<&'d str> {
        ids.map(|id| name(self.item(id))).collect()
    }

    fn promise(&mut self, path: &str, promise: impl AsRef<str>) {
        self.promises.insert(format!("{path} {}", promise.as_ref()));
    }

    fn members(&mut self, parent: &str, ids: &Value) {
        for id in list(ids).filter(|id| !id.is_null()) {
            let item = self.item(id);
            let import = &item["inner"]["use"];
            if import.is_null() {
                self.read(&format!("{parent}::{}", name(item)), item);
            } else if import["is_glob"] == true {
                self.members(
                    parent,
                    &self.item(&import["id"])["inner"]["module"]["items"],
                );
            } else {
                self.read(
                    &format!("{parent}::{}", name(import)),
                    self.item(&import["id"]),
                );
            }
        }
    }

    fn read(&mut self, path: &str, item: &'d Value) {
        let Some((kind, inner)) = item["inner"]
            .as_object()
            .and_then(|inner| inner.iter().next())
        else {
            return self.promise(path, "exists");
        };
        self.promise(path, format!("is a {kind}"));
        match kind.as_str() {
            "module" => self.members(path, &inner["items"]),
            "function" => self.function(path, inner),
            "struct" | "variant" => self.fields(path, item, &inner["kind"]),
            "enum" => {
                self.members(path, &inner["variants"]);
                if is_exhaustive(item) {
                    let variants = self.names(list(&inner["variants"]));
                    self.promise(path, format!("has only the variants {variants:?}"));
                }
            }
            "trait" => self.traits(path, inner),
            "struct_field" => self.promise(path, format!("has the type {}", spelled(inner))),
            _ => self.promise(path, format!("has the type {}", spelled(&inner["type"]))),
        }
        if matches!(kind.as_str(), "struct" | "enum" | "trait") {
            self.promise(
                path,
                format!("has the parameters {}", spelled(&inner["generics"])),
            );
        }
        for id in list(&inner["impls"]).chain(list(&inner["implementations"])) {
            self.implementation(path, &self.item(id)["inner"]["impl"]);
        }
    }

    fn function(&mut self, path: &str, function: &Value) {
        let signature = &function["sig"];
        // Each input is a name and a type, and a caller never sees the name.
        let inputs = Vec::from_iter(list(&signature["inputs"]).map(|input| spelled(&input[1])));
        let header = &function["header"];
        self.promise(path, format!("takes {inputs:?}"));
        self.promise(
            path,
            format!(
                "returns {}, async: {}",
                spelled(&signature["output"]),
                header["is_async"]
            ),
        );
        self.promise(
            path,
            format!("has the parameters {}", spelled(&function["generics"])),
        );
        if header["is_const"] == true {
            self.promise(path, "is const");
        }
        if header["is_unsafe"] == false {
            self.promise(path, "is safe");
        }
    }

    fn fields(&mut self, path: &str, item: &Value, kind: &Value) {
        let named = if kind["plain"].is_null() {
            &kind["struct"]
        } else {
            &kind["plain"]
        };
        let fields = if named.is_null() {
            &kind["tuple"]
        } else {
            &named["fields"]
        };
        self.members(path, fields);
        let has_private = named["has_stripped_fields"] == true || list(fields).any(Value::is_null);
        if is_exhaustive(item) && !has_private {
            let fields = self.names(list(fields));
            self.promise(path, format!("is made of only the fields {fields:?}"));
        }
    }

    fn traits(&mut self, path: &str, definition: &Value) {
        self.members(path, &definition["items"]);
        let is_required = |id: &&Value| {
            let inner = &self.item(id)["inner"];
            let lacks = |kind: &str, default: &str| {
                inner[kind].is_object() && inner[kind][default].is_null()
            };
            inner["function"]["has_body"] == false
                || lacks("assoc_const", "value")
                || lacks("assoc_type", "type")
        };
        let mut required = self.names(list(&definition["items"]).filter(is_required));
        required.sort_unstable();
        self.promise(
            path,
            format!(
                "requires only {required:?} and {}",
                spelled(&definition["bounds"])
            ),
        );
        if definition["is_dyn_compatible"] == true {
            self.promise(path, "can be a trait object");
        }
    }

    fn implementation(&mut self, path: &str, block: &Value) {
        if block["trait"].is_null() {
            self.members(path, &block["items"]);
        } else if block["blanket_impl"].is_null() && block["is_negative"] == false {
            let implemented = spelled(&block["trait"]);
            // The compiler's own marker, which no program can name.
            if implemented != "(Freeze)" {
                self.promise(
                    path,
                    format!("has {implemented} for {}", spelled(&block["for"])),
                );
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::process::Command;

    use super::*;

    fn promises(source: &str) -> BTreeSet<String> {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("sample.rs"), source).unwrap();
        let status = Command::new("rustdoc")
            .args([
                "sample.rs",
                "--edition=2024",
                "-o",
                ".",
                "-Zunstable-options",
                "--output-format=json",
            ])
            .env("RUSTC_BOOTSTRAP", "1")
            .current_dir(&folder)
            .status();
        assert!(status.unwrap().success());
        of(
            &serde_json::from_slice(&std::fs::read(folder.path().join("sample.json")).unwrap())
                .unwrap(),
        )
    }

    const RELEASE: &str = "
        mod inner { pub struct Pin(u8); impl Pin { pub const fn new(number: u8) -> Self { Self(number) } } }
        pub use inner::Pin;
        #[derive(Clone)] pub struct Size { pub width: u8 }
        pub enum Level { Low }
        #[non_exhaustive] pub enum Key { Up }
        pub trait Bus { fn write(&mut self); }";

    fn is_kept(old: &str, new: &str) -> bool {
        assert!(RELEASE.contains(old));
        promises(RELEASE).is_subset(&promises(&RELEASE.replace(old, new)))
    }

    #[test]
    fn compatible_changes_keep_every_promise() {
        assert!(is_kept("inner", "pins"));
        assert!(is_kept("number", "index"));
        assert!(is_kept("Up", "Up, Down"));
        assert!(is_kept("self);", "self); fn read(&mut self) {}"));
    }

    #[test]
    fn each_kind_of_break_is_seen() {
        for (old, new) in [
            ("pub use inner::Pin;", ""),
            ("pub const fn", "pub fn"),
            (
                "(number: u8) -> Self { Self(number)",
                "(number: u16) -> Self { Self(number as u8)",
            ),
            ("width: u8", "width: u16"),
            ("#[derive(Clone)]", ""),
            ("width: u8", "width: u8, height: u8"),
            ("Low", "Low, High"),
            ("self);", "self); fn read(&mut self);"),
        ] {
            assert!(!is_kept(old, new), "{old} to {new}");
        }
    }
}
