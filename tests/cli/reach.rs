use serde_json::json;

use crate::{ndltl, scratch};

const CHAMELEONS: &str = "examples/systems/chameleons.spec";
const VAULT: &str = "examples/systems/vault.spec";

#[test]
fn a_short_run_is_spelled_out_and_a_long_one_has_repeats() {
    let text = "vars a rules true -> a' = a + 2; init a = 0 target a = 6";
    assert_eq!(ndltl(&["reach", "-", "--json"], text).json()["run"], json!([0, 0, 0]));
    let run = ndltl(&["reach", "-", "--json", "--target", "a = 1000000000"], text);
    assert_eq!(run.json()["run"], json!([{"times": 500_000_000, "run": [0]}]));
}

#[test]
fn a_certificate_is_valid_for_its_own_net_only() {
    for (ours, theirs, claim) in
        [(CHAMELEONS, VAULT, "unreachable"), (VAULT, CHAMELEONS, "reachable")]
    {
        let certificate = scratch("certificate.json", "");
        assert_eq!(ndltl(&["reach", ours, "--certificate", &certificate], "").code, 0);
        assert_eq!(ndltl(&["verify", ours, &certificate], "").stdout, format!("valid: {claim}\n"));
        assert_eq!(ndltl(&["verify", theirs, &certificate], "").code, 1);
    }
}

#[test]
fn cover_drops_a_needless_zero_test_and_certifies_that() {
    let net = "vars idle lock cs rules
        idle >= 1, lock >= 1, cs = 0 -> idle' = idle - 1, lock' = lock - 1, cs' = cs + 1;
        cs >= 1 -> cs' = cs - 1, lock' = lock + 1, idle' = idle + 1;
        init idle >= 1, lock = 1, cs = 0 target cs >= 2";
    let certificate = scratch("certificate.json", "");
    let run = ndltl(&["cover", "-", "--certificate", &certificate], net);
    assert!(run.stdout.starts_with("uncoverable") && run.stdout.contains("dropped"));
    assert_eq!(ndltl(&["verify", "-", &certificate], net).code, 0);
}

#[test]
fn a_nested_system_is_refused() {
    let run = ndltl(&["reach", "examples/systems/locks.mcs"], "");
    assert!(run.code == 2 && run.stderr.contains("nested"), "{}", run.stderr);
}

#[test]
fn a_target_of_lower_bounds_is_also_sought_by_covering() {
    // So many places are beyond the guided search.
    const LAST: usize = 3_200;
    let moving =
        |from, to| format!("p{from} >= 1 -> p{from}' = p{from} - 1, p{to}' = p{to} + 1;\n");
    let rules: String = (1..LAST).map(|at| moving(at, at + 1) + &moving(at, at / 2)).collect();
    let places: String = (0..=LAST).map(|at| format!("p{at} ")).collect();
    let start: Vec<_> = (0..=LAST).map(|at| format!("p{at} = {}", 2 * u8::from(at == 1))).collect();
    let net = format!("vars {places}\nrules {rules}init {}\ntarget p{LAST} >= 2", start.join(", "));
    let answer = ndltl(&["reach", "-", "--json", "--timeout", "600"], &net).json();
    assert_eq!(answer["end"], format!("2*p{LAST}"));
}
