//! The toolkit's imports point down.

use std::fs;
use std::path::Path;

/// From the bottom up. Any other file at the top of `src` is under them all.
const FLOORS: [&str; 11] = [
    "paint", "input", "scene", "widgets", "editors", "controls", "menu", "store", "ui", "app",
    "renamed",
];

fn floor(module: &str) -> Option<usize> {
    FLOORS.iter().position(|floor| *floor == module)
}

/// Returns how many paths it has checked.
fn check(path: &Path, own: Option<usize>) -> usize {
    if path.is_dir() {
        return fs::read_dir(path)
            .unwrap()
            .map(|entry| check(&entry.unwrap().path(), own))
            .sum();
    }
    let source = fs::read_to_string(path).unwrap();
    let code = source
        .lines()
        .filter(|line| !line.trim().starts_with("//") && !line.contains("$crate"));
    let paths = Vec::from_iter(code.flat_map(|line| line.split("crate::").skip(1)));
    for rest in &paths {
        let module = rest.split("::").next().unwrap();
        assert!(
            module.chars().all(char::is_lowercase),
            "{path:?} imports through the root: {rest}"
        );
        assert!(floor(module) <= own, "{path:?} imports upwards: {rest}");
    }
    paths.len()
}

#[test]
fn no_module_imports_from_above_or_through_the_root() {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    let checked: usize = paths
        .map(|path| check(&path, floor(path.file_stem().unwrap().to_str().unwrap())))
        .sum();
    assert!(checked > 100);
}
