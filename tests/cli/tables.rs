use crate::plver;

#[test]
fn quotes_mean_what_they_do_in_csv() {
    let rows = [
        "\"a,1,b\",1.9",
        "\"say \"\"2\"\",\",\"1.10\"",
        "\"two\n\nlines,3\", \"1.5\"",
        "5\" disk,1.7",
    ];
    let sorted = [rows[1], rows[2], rows[3], rows[0]].join("\n") + "\n";
    plver(&["sort", "-t", ",", "-k", "2"], rows.join("\r\n")).is(0, &sorted, "");
    plver(&["format", "dotted", "-t", ";", "-k", "1"], "\"1.5\";x\n").is(0, "1.500.0\n", "");

    let unclosed = plver(&["sort", "-t,", "-k2", "--skip-invalid"], "a,1\n\"b,2\nc,3\n");
    unclosed.is(2, "", "plver: <stdin>:2: '\"b,2\\nc,3': a quote is not closed\n");
    assert!(
        plver(&["sort", "-t,", "-k2"], "\"a\nb\",1\nc,\"1\"x\n").errors.contains(":3: '\"1\"x'")
    );
}

#[test]
fn a_header_stays_on_top() {
    let table = "\nname,version\nb,1.9\na,1.10\n";
    let with = |command: &[&str]| plver(&[command, &["-t,", "-k2", "--header"]].concat(), table);
    with(&["sort"]).is(0, "name,version\na,1.10\nb,1.9\n", "");
    with(&["sort", "-r", "-d", "raku"]).is(0, "name,version\na,1.10\nb,1.9\n", "");
    with(&["filter", "1.5"]).is(0, "name,version\nb,1.9\n", "");
    with(&["filter", "2"]).is(1, "name,version\n", "");
    with(&["format", "normal"]).is(0, "version\nv1.900.0\nv1.100.0\n", "");
    assert_eq!(with(&["check", "--json"]).json()["releases"], 2);

    let folder = crate::Folder::with(&[("a", "version\n2\n"), ("b", "version\n1\n")]);
    folder.plver(&["sort", "--header", "a", "b"]).is(0, "version\n1\n2\n", "");
    for arguments in
        [&["sort", "-t,", "-k2"][..], &["sort", "-t,", "-k2", "--skip-invalid"], &["sort"]]
    {
        assert!(plver(arguments, table).errors.contains("--header"), "{arguments:?}");
    }
}

#[test]
fn skipping_everything_is_bad_input() {
    let commands: [&[&str]; 6] = [
        &["sort"],
        &["sort", "--header"],
        &["filter", "1"],
        &["format", "key"],
        &["format", "key", "x"],
        &["check"],
    ];
    for command in commands {
        let outcome = plver(&[command, &["--skip-invalid"]].concat(), "x\ny\n");
        assert!(
            outcome.status == 2 && outcome.errors.contains("has a valid version"),
            "{outcome:?}"
        );
    }
    plver(&["sort", "--skip-invalid"], "").is(0, "", "");
}

#[test]
fn packagers_have_their_forms() {
    plver(&["format", "dotted", "0.037", "v1.2", "1.67_01"], "").is(
        0,
        "0.37.0\n1.2.0\n1.670.100\n",
        "",
    );
    plver(&["format", "gentoo", "1.67_01", "1.67", "2.0-TRIAL"], "").is(
        0,
        "1.670.100_rc\n1.670.0\n2.0.0_rc\n",
        "",
    );
}
