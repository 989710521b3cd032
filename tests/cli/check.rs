//! `ndltl check`

use serde_json::json;

use super::{ndltl, scratch};

const FILES: &str = "examples/logs/files.ndltl";

#[test]
fn a_stale_iterator_is_found_with_a_derived_state() {
    let files = ["check", "examples/logs/iterators.ndltl", "examples/logs/iterators.csv"];
    let refused = ndltl(&files, "");
    assert_eq!(refused.code, 2);
    assert!(refused.stderr.contains("the columns are `event`, `list`, `iterator`"));
    let options = ["--column", "l=list", "--column", "i=iterator", "--derive", "s=add"];
    let run = ndltl(&[&files[..], &options].concat(), "");
    assert_eq!((run.code, &run.stderr[..]), (1, ""));
    assert!(
        run.stdout.contains("valid: 1 violation\n  position 5, line 7: next [l=todo s=#2 i=it1]")
    );
    assert!(run.stdout.contains("see position 3, line 5: add"));
}

#[test]
fn a_short_word_may_stand_in_the_place_of_its_file() {
    let check = |word| ndltl(&["check", "-", word], "G(req -> C[id] F= ack)");
    assert_eq!(check("req(1) ack(1)").code, 0);
    assert_eq!(check("req(1) req(2) ack(2)").code, 1);
    assert!(check("export(1)").stderr.contains("cannot read export(1)"));
}

#[test]
fn so_may_a_loop_of_one_position() {
    let check = |problem, word| ndltl(&["check", "-", word], format!("words infinite; {problem}"));
    assert_eq!(check("attributes x, y; G (a & x ~= X y)", "loop a(1,1)").code, 0);
    assert_eq!(check("G F (a & b)", "b loop a+b").code, 0);
    assert_eq!(check("G F (a & b)", "loop a").code, 1);
    assert!(check("G F a", "a loop").stderr.contains("the loop is empty"));
    assert!(check("G F a", "main loop events.csv").stderr.contains("cannot read main loop"));
}

#[test]
fn json_gives_positions_lines_and_counts() {
    let run = ndltl(&["check", FILES, "examples/logs/files.csv", "--json"], "");
    let report = run.json();
    assert_eq!((run.code, &report["holds"]), (1, &json!(false)));
    let summary = |index: usize| {
        let requirement = &report["requirements"][index];
        let first = &requirement["violations"][0];
        json!([
            requirement["name"],
            requirement["count"],
            first["position"],
            first["line"],
            first["pending"]
        ])
    };
    assert_eq!(summary(0), json!(["closed", 1, 7, 9, true]));
    assert_eq!(summary(1), json!(["opened", 1, 4, 6, false]));
    assert_eq!(summary(2), json!(["logged_in", 0, null, null, null]));
}

#[test]
fn a_piped_log_is_decoded_named_and_sorted() {
    let problem = scratch("order.ndltl", "G(öffnen -> C[file] F= close)");
    let log = "\u{feff}close\tk\t2031-03-02T10:00:00Z\r\nöffnen\tk\t2031-03-02T11:30:00+02:00\r\n";
    let log: Vec<u8> = log.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let command = ["check", &problem, "-", "--header", "what,file,time", "--event", "what"];
    let unsorted = ndltl(&command, &log);
    assert_eq!(unsorted.code, 1);
    assert!(unsorted.stderr.contains("<stdin>:2: column `time` disagrees"));
    let sorted = ndltl(&[&command[..], &["--order-by", "time"]].concat(), &log);
    assert_eq!((sorted.code, &sorted.stdout[..]), (0, "holds (2 events)\n#1: holds\n"));
}

#[test]
fn bad_input_is_exit_2_with_its_cause() {
    for (log, cause) in
        [(&b""[..], "no events"), (b"PK\x03\x04", "Office"), (b"[{\"event\": ", "never closed")]
    {
        let run = ndltl(&["check", FILES, "-"], log);
        assert!(run.code == 2 && run.stderr.contains(cause), "{}", run.stderr);
    }
    assert_eq!(ndltl(&["check", "-", "-"], "a").code, 2);
    assert_eq!(ndltl(&["check", FILES, "examples/logs/none.csv"], "").code, 2);
}

#[test]
fn a_slip_in_one_rule_is_matched_with_an_event_that_another_rule_names() {
    let problem = scratch("slip.ndltl", "F logout; G(login -> F logot)");
    let run = ndltl(&["check", &problem, "-"], "event\nlogin\nlogout\n");
    assert!(run.stderr.contains("did you mean") && run.stderr.contains("logout"), "{}", run.stderr);
}
