use std::process::Command;

#[test]
fn a_worker_without_a_channel_says_what_to_set() {
    let output = Command::new(env!("CARGO_BIN_EXE_dayend-worker")).env_clear().output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("set DAYEND_CHANNEL_URL"));
}
