//! The command line, on the database and against a server.

use serde_json::Value;

use crate::harness::{Book, LOANS, Process, Server};

/// Each with its exit code.
const COMMANDS: &[(&str, i32)] = &[
    ("date set 2024-03-02", 0),
    ("products add car --late-fee 5% --recalculate --buy-down fees", 0),
    ("products add-charge reminder 7.50", 0),
    ("products charges", 0),
    ("import loans loans.csv", 1),
    ("import loans loans.csv --skip-invalid --set product=car --set frequency=monthly", 0),
    ("import payments payments.csv --dry-run", 0),
    ("import payments payments.csv", 0),
    ("generate --loans 20", 0),
    ("steps configure penalty-wait-period 1", 0),
    ("steps reset", 0),
    ("close --dry-run", 0),
    ("inline --external-id A-1", 0),
    ("inline 999", 1),
    ("close --nights 2", 0),
    ("loan pay 1 400.50 --on 2024-02-20 --reference bank/1", 0),
    ("loan pay 1 10 --as goodwill-credit --idempotency-key once", 0),
    ("loan pay 1 10 --as goodwill-credit --idempotency-key once", 0),
    ("loan reverse 1 bank/1", 0),
    ("loan pay 1 0.001", 1),
    ("loan charge 2 reminder", 0),
    ("loan waive 2 2000001", 0),
    ("loan buy-down 2 50 --reference fee", 0),
    ("loan adjust-buy-down 2 20 --fee fee", 0),
    ("loan pause 1 --until 2024-03-20", 0),
    ("loan resume 1", 0),
    ("loan fraud 1", 0),
    ("loan charge-off 1", 0),
    ("loan undo-charge-off 1", 0),
    ("loan write-off 1", 0),
    ("loan undo-write-off 1", 0),
    ("loan quote 2", 0),
    ("loan pay 2 2000", 0),
    ("loan refund 2 100", 0),
    ("loan undo-disbursal 3", 0),
    ("loan undo-approval 3", 0),
    ("loan approve 3", 0),
    ("loan disburse 3", 0),
    ("loan reject 3", 1),
    ("loan show --external-id A-2", 0),
    ("loan retry", 0),
    ("loan set-aside", 0),
    ("jobs run BDT_INC1", 0),
    ("jobs run LA_ECOB", 0),
    ("jobs set 1 --cron '0 0 0 1 1 ? 2190' --active true", 0),
    ("jobs pause", 0),
    ("jobs", 0),
    ("runs watch", 0),
    ("runs stop", 1),
    ("config set nightly-catch-up true", 0),
    ("users add-role Cashier READ_LOAN", 0),
    ("users grant Cashier NONSENSE", 1),
    ("users roles", 0),
    ("report journal --date 2024-03-04", 0),
    ("report aging", 0),
    ("report trial-balance", 0),
    ("workers", 0),
    ("verify", 0),
];

fn drop_times_and_owners(value: &mut Value) {
    const VARYING: [&str; 8] =
        ["seconds", "micros", "startedAt", "endedAt", "owner", "jobRunStartTime", "jobRunEndTime", "nextRunTime"];
    match value {
        Value::Object(fields) => {
            fields.retain(|name, _| !VARYING.contains(&name.as_str()));
            fields.values_mut().for_each(drop_times_and_owners);
        }
        Value::Array(items) => items.iter_mut().for_each(drop_times_and_owners),
        _ => {}
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn each_command_answers_the_same_either_way() {
    let (local, remote, desk) = (Book::sqlite().await, Book::sqlite().await, Book::sqlite().await);
    let server = Server::start(&remote, "").await;
    for book in [&local, &desk] {
        book.write("loans.csv", format!("{LOANS}A-4,Nobody,much,1,1,2024-01-01,EUR\n"));
        book.write("payments.csv", "loan,amount,date\nA-1,100.00,2024-02-15\n");
    }
    for (line, code) in COMMANDS {
        let [direct, served] = [(&local, String::new()), (&desk, server.variables())].map(|(book, variables)| {
            let ran = book.run(&format!("{variables} {line} --json"));
            assert_eq!(ran.code, Some(*code), "{variables} {line}: {}{}", ran.stdout, ran.stderr);
            let mut json =
                serde_json::from_str(&ran.stdout.replace(book.path("").to_str().unwrap(), "")).unwrap_or_default();
            drop_times_and_owners(&mut json);
            (json, ran.stderr)
        });
        assert_eq!(direct, served, "{line}");
    }
    let [direct, served] = [&local, &desk].map(|book| std::fs::read_to_string(book.path("loans.rejects.csv")).unwrap());
    assert_eq!((direct, desk.count("loan").await), (served, 0));
    assert_eq!(
        local.count("loan_transaction WHERE kind = 23 AND reverses_id IS NULL AND replaces_id IS NULL").await,
        1
    );
    local.ok("audit --limit 100").says("local:operator").says("IMPORT_LOAN");
}

#[tokio::test(flavor = "multi_thread")]
async fn a_user_from_the_command_line_gets_what_its_role_allows() {
    let book = Book::sqlite().await;
    book.write("password", "from standard input\n");
    Process::start(
        book.command("users add ana --role Reader").stdin(std::fs::File::open(book.path("password")).unwrap()),
    )
    .wait()
    .exits(0);
    let (token, server) = (book.ok("users token ana --days 1").stdout, Server::start(&book, "").await);
    let with_token = format!("DAYEND_SERVER={} DAYEND_TOKEN={}", server.url, token.trim());
    book.ok(&format!("DAYEND_SERVER={} DAYEND_USER=ana DAYEND_PASSWORD_FILE=password users", server.url))
        .says("Reader");
    book.run(&format!("{with_token} close")).exits(1).says("ana lacks the permission EXECUTEJOB_SCHEDULER");
    book.run(&format!("DAYEND_SERVER={} date", server.url)).exits(1).says("set DAYEND_TOKEN");
}

#[tokio::test(flavor = "multi_thread")]
async fn config_shows_no_secret_and_completions_know_the_commands() {
    let book = Book::sqlite().await;
    let secrets = "DAYEND_DATABASE_URL=postgres://u:hush@db/book DAYEND_ADMIN_PASSWORD=hush DAYEND_SERVER=https://u:hush@manager DAYEND_TOKEN=hush";
    let shown =
        book.ok(&format!("{secrets} LOAN_COB_CHUNK_SIZE=77 config")).says("postgres://db/book").says("77").stdout;
    assert!(!shown.contains("hush"), "{shown}");
    book.ok("completions bash").says("undo-charge-off");
}
