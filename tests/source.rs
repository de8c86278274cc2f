//! Reading Perl source. `t/differential/source.t` sets it beside Module::Metadata.

mod support;

use plver::FileError;
use plver::source::{self, Form};

/// Each package as `NAME VERSION:LINE`.
fn listing(file: impl AsRef<[u8]>) -> String {
    let source = source::read(file).unwrap();
    let rows = source.packages().iter().map(|p| format!("{} {}:{}", p.name, p.version, p.line));
    rows.collect::<Vec<_>>().join(", ")
}

#[test]
fn each_kind_of_line_gives_its_version() {
    let rows = support::rows(include_str!("../t/data/version-lines.txt"));
    assert!(rows.len() > 80);
    for row in rows.iter().filter(|row| row.len() == 2) {
        assert_eq!(
            listing(format!("package Foo;\n{}\n", row[1])),
            format!("Foo {}:2", row[0]),
            "{}",
            row[1]
        );
    }
}

#[test]
fn a_file_is_seen_a_line_at_a_time() {
    let files = [
        ("", ""),
        ("use strict;\npackage A;\n", "A undef:2"),
        ("use strict;\n$VERSION = 1;\npackage A 2;", "main 1:2, A 2:3"),
        ("package A v1.2.3 {\n}\n{ package B 1.10; }\nclass C 3;", "A v1.2.3:1, B 1.10:3, C 3:4"),
        ("class K 1.2 :isa(J);\nclass L :isa(K) {\nour $VERSION = 3;", "K 1.2:1, L 3:3"),
        ("package A :isa(J);\nclass B", ""),
        // Module::Metadata takes a colon of the name for the start of an attribute.
        (
            "class A::B::C\n{\nclass D::::E\nclass F::\nclass ::G",
            "A::B undef:1, D:: undef:3, F undef:4",
        ),
        ("package A;\n$VERSION = 1;\n$VERSION = 2;\npackage A 3;", "A 1:2"),
        ("package A;\npackage B;\n$VERSION = 1;\npackage A;\n$VERSION = 2;", "A 2:5, B 1:3"),
        ("$B::VERSION = 1;\npackage A;\npackage B;\n$VERSION = 2;", "A undef:2, B 1:1"),
        ("package A;\n$B::VERSION = 1;\n$VERSION = 2;", "A 2:3"),
        ("package A; our $VERSION = 1;", "A undef:1"),
        ("package A;\nour $VERSION =\n  1;", "A undef:1"),
        ("package # hidden\n  A;\n", ""),
        ("1; package A;\npackage A::B'C::;\npackage 9;\npackageA;", "A::B'C:: undef:2"),
        (
            "package A;\n  # $VERSION = 1;\n$VERSION == 2;\n$VERSION =~ 3;\n$VERSION => 4;",
            "A undef:1",
        ),
        ("=pod\n\npackage Doc;\n\n=cutting\npackage Doc;\n=cut\npackage A;", "A undef:8"),
        ("package A;\n__END__\npackage B;", "A undef:1"),
        ("package A;\n__DATA__\npackage B;", "A undef:1"),
        ("package A;\n=pod\n__END__\n=cut\npackage B;", "A undef:1, B undef:5"),
        // With its CR, this line is not the end for Module::Metadata.
        ("package A;\r\n$VERSION = 1;\r\n__END__\r\npackage B;\r\n", "A 1:2, B undef:4"),
        ("\u{feff}1;\n\u{2003}package Caf\u{e9} 1;", "Caf\u{e9} 1:2"),
        ("package Caf\u{e9} 1;", ""),
    ];
    for (file, expected) in files {
        assert_eq!(listing(file), expected, "{file:?}");
    }
}

#[test]
fn a_span_is_the_literal_in_any_encoding() {
    let text = "# \u{e9}\u{1f42a}\npackage A 1.10;\npackage B;\n$C::VERSION = 3.10;\n$VERSION = qv('2.10');\npackage C;";
    let expected = [("1.10", Form::Statement), ("2.10", Form::Quoted), ("3.10", Form::Bare)];
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |text| text.into(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for (encode, mark) in encodings.iter().flat_map(|encode| [(encode, ""), (encode, "\u{feff}")]) {
        let file = encode(&format!("{mark}{text}"));
        assert_eq!(listing(&file), "A 1.10:2, B v2.10:5, C 3.1:4");
        for (package, (text, form)) in source::read(&file).unwrap().packages().iter().zip(expected)
        {
            let literal = package.literal.as_ref().unwrap();
            assert_eq!((&*literal.text, literal.form), (text, form));
            assert_eq!(file[literal.span.clone()], encode(text));
        }
    }
    let keyword = source::read("$VERSION = (qw$Revision: 1.5 $)[1];").unwrap();
    assert_eq!(keyword.packages()[0].literal, None);
}

#[test]
#[ignore = "long; PLVER_LONG=1 scripts/test runs it"]
fn size_is_no_obstacle_up_to_the_limit() {
    let many: String = (0..100_000).map(|n| format!("package P{n};\n$VERSION = {n};\n")).collect();
    let source = source::read(many).unwrap();
    assert_eq!((source.packages().len(), source.packages()[99_999].line), (100_000, 200_000));

    for filler in ["(", "$VERSION = ", "VERSION", "{", "::", " ", "class ", "$a::VERSION ", "'"] {
        let line = filler.repeat(2_000_000 / filler.len());
        assert_eq!(listing(format!("package A;\n$VERSION = {line}\npackage B 2;")), "A ?:2, B 2:3");
        assert_eq!(listing(format!("package A 1;\n{line}\npackage B 2;")), "A 1:1, B 2:3");
    }
    assert_eq!(source::read(vec![0; plver::MAX_FILE + 1]), Err(FileError::TooLarge));
}

#[test]
fn the_flag_x_is_followed_only_where_it_changes_nothing() {
    for (pattern, expected) in [(r"/\d+/gmx", "0.25.12"), (r"/ \d+/gx", "?")] {
        let code =
            format!("package A;\nour $VERSION = sprintf '0.25.%d', q$Rev: 12 $ =~ {pattern};");
        let read = source::read(&code).unwrap();
        assert_eq!(read.package("A").unwrap().version.to_string(), expected, "{pattern}");
    }
}
