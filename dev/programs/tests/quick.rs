//! A few programs of every construct. One that does not compile stops the build, at a file named for its seed.

use programs::{Coverage, Failure};

include!(concat!(env!("OUT_DIR"), "/cases.rs"));

#[test]
fn random_programs_agree_with_plain_rust() {
    let (mut coverage, mut failures) = (Coverage::default(), Vec::new());
    for case in CASES {
        let verdict = case.check();
        coverage.add(verdict.coverage);
        if let Some(Failure { kind, detail }) = verdict.failure {
            let source = std::fs::read_to_string(format!("{}/seed_{}.rs", env!("OUT_DIR"), case.seed)).unwrap();
            failures.push(format!("seed {}: {kind:?}: {detail}\n{source}", case.seed));
        }
    }
    assert!(failures.is_empty(), "{} programs failed:\n{}", failures.len(), failures.join("\n"));
    assert!(coverage.is_mostly_narrow(), "{coverage:?}");
    assert!(coverage.values > 100 * CASES.len() && coverage.slopes > 100 * CASES.len(), "{coverage:?}");
}
