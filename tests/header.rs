//! The committed headers are those that the source calls for.

#[test]
#[cfg(feature = "header")]
fn the_headers_are_not_stale() {
    for name in ["plver.h", "plver_bindings.h"] {
        let [generated, committed] = [env!("OUT_DIR"), "include"]
            .map(|folder| std::fs::read_to_string(format!("{folder}/{name}")).unwrap());
        assert!(generated == committed, "include/{name} is stale; run scripts/header");
    }
}

#[test]
fn a_c_programmer_meets_the_basics_first_and_no_view() {
    let header = include_str!("../include/plver.h");
    let line_of = |name| header.lines().position(|line| line.contains(name)).unwrap();
    assert!(line_of(" plver_compare(") < 200 && line_of(" plver_version_parse(") < 300);
    assert!(!header.contains("_view") && !header.contains("_spell_"));
}
