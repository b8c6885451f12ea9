//! The commands and settings in `deploy`, as plain processes. Only hosts, ports and folders are replaced.

use std::collections::BTreeMap;

use rustix::process::Signal;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::harness::{Api, Book, Broker, Engine, PASSWORD, Process, Protocol, Server, wait_for};

#[derive(Default, Clone)]
struct Program {
    command: Vec<String>,
    variables: BTreeMap<String, String>,
    probes: Vec<String>,
}

fn read(path: &str) -> String {
    std::fs::read_to_string(format!("{}/../deploy/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn yaml(path: &str) -> Vec<Value> {
    let read_one = |document| {
        let mut value = serde_norway::Value::deserialize(document).unwrap();
        value.apply_merge().unwrap();
        json!(value)
    };
    serde_norway::Deserializer::from_str(&read(path)).map(read_one).collect()
}

fn assignments(text: &str, prefix: &str) -> Vec<(String, String)> {
    let pairs = text.lines().filter_map(|line| line.strip_prefix(prefix)?.split_once('='));
    pairs.map(|(name, value)| (name.to_owned(), value.to_owned())).collect()
}

fn text(value: &Value) -> String {
    value.as_str().unwrap().to_owned()
}

impl Program {
    fn in_image(command: &Value) -> Self {
        let variables = assignments(&read("Dockerfile"), "ENV ").into_iter().collect();
        Self { command: command.as_array().unwrap().iter().map(text).collect(), variables, probes: Vec::new() }
    }

    fn replace(&mut self, name: &str, expected_start: &str, by: &str) {
        let value = self.variables.get_mut(name).unwrap();
        assert!(value.starts_with(expected_start), "{name} is {value}");
        *value = by.to_owned();
    }

    fn start(&self, book: &Book) -> Process {
        let name = self.command[0].rsplit('/').next().unwrap();
        let mut command =
            std::process::Command::new(std::path::Path::new(env!("CARGO_BIN_EXE_dayend")).with_file_name(name));
        command.args(&self.command[1..]).env_clear().current_dir(book.path(""));
        for (name, value) in &self.variables {
            let is_address = name.ends_with("LISTEN") && value.parse::<std::net::SocketAddr>().is_ok();
            command.env(name, if is_address { "127.0.0.1:0" } else { value });
        }
        Process::start(&mut command)
    }
}

/// Two managers and two workers close a night, and stop cleanly.
async fn close_a_night(book: &Book, manager: &Program, worker: &Program) {
    let (first, second) = (Server::of(manager.start(book)).await, Server::of(manager.start(book)).await);
    let workers = [(); 2].map(|()| worker.start(book));
    for (process, program) in [(&first.process, manager), (&workers[0], worker)] {
        let monitor = Api::monitor_of(process).await;
        for path in program.probes.iter().map(String::as_str).chain(["/metrics"]) {
            wait_for(path, async || monitor.status_of(path).await == 200).await;
        }
    }
    book.ok(&format!("{} generate --loans 40", first.variables()));
    assert_eq!(second.run_job("LA_ECOB").await["status"], "success");
    assert_eq!(book.closed_loans().await, 40);
    let owner = text(&first.get("/api/v1/executions/1").await["partitions"][0]["owner"]);
    assert!(workers.iter().any(|worker| owner.contains(&format!(":{}:", worker.id()))), "{owner}");
    let all = Vec::from_iter([first.process, second.process].into_iter().chain(workers));
    all.iter().for_each(|process| process.signal(Signal::TERM));
    all.into_iter().for_each(|process| drop(process.wait().exits(0)));
}

async fn compose(broker_file: &str, protocol: Protocol, channel: &str) {
    let (Some(book), Some(broker)) = (Book::blank(Engine::Postgres).await, Broker::start(protocol).await) else {
        return;
    };
    let files = [yaml("compose/compose.yaml").remove(0), yaml(broker_file).remove(0)];
    let [migrate, mut manager, mut worker] = ["migrate", "manager", "worker"].map(|name| {
        let mut program = Program::in_image(&files[0]["services"][name]["command"]);
        let given = files.iter().filter_map(|file| file["services"][name]["environment"].as_object()).flatten();
        program.variables.extend(given.map(|(name, value)| (name.clone(), text(value))));
        program.replace("DAYEND_DATABASE_URL", "postgres://dayend:", &book.database.url);
        program.replace("DAYEND_TIME_ZONE", "${DAYEND_TIME_ZONE:-UTC}", "UTC");
        program
    });
    manager.replace("DAYEND_ADMIN_PASSWORD", "${DAYEND_ADMIN_PASSWORD:?", PASSWORD);
    for program in [&mut manager, &mut worker] {
        program.replace("DAYEND_CHANNEL_URL", channel, &broker.url);
    }
    migrate.start(&book).wait().exits(0).says("at version 2");
    close_a_night(&book, &manager, &worker).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn compose_with_rabbitmq() {
    compose("compose/rabbitmq.yaml", Protocol::Amqp, "amqp://dayend:").await;
}

#[tokio::test(flavor = "multi_thread")]
async fn compose_with_kafka() {
    compose("compose/kafka.yaml", Protocol::Kafka, "kafka://kafka:9092").await;
}

#[tokio::test(flavor = "multi_thread")]
async fn kubernetes() {
    let Some(book) = Book::blank(Engine::Postgres).await else { return };
    let secret = json!({"database-url": book.database.url, "channel-url": "database:", "admin-password": PASSWORD});
    let [migrate, manager, worker] =
        [("manager", "initContainers"), ("manager", "containers"), ("worker", "containers")].map(|(name, kind)| {
            let pod = yaml(&format!("kubernetes/{name}.yaml")).remove(0)["spec"]["template"]["spec"].take();
            let (container, folder) = (&pod[kind][0], book.path(&format!("{name}-{kind}")));
            std::fs::create_dir(&folder).unwrap();
            for item in pod["volumes"][0]["secret"]["items"].as_array().unwrap() {
                std::fs::write(folder.join(text(&item["path"])), text(&secret[text(&item["key"])])).unwrap();
            }
            let mut program = Program::in_image(&container["command"]);
            let own =
                container["env"].as_array().into_iter().flatten().map(|one| (text(&one["name"]), text(&one["value"])));
            for (name, value) in assignments(&read("kubernetes/settings.env"), "").into_iter().chain(own) {
                program.variables.insert(
                    name,
                    value.replace(&text(&container["volumeMounts"][0]["mountPath"]), folder.to_str().unwrap()),
                );
            }
            let paths = ["livenessProbe", "readinessProbe"].map(|probe| container[probe]["httpGet"]["path"].as_str());
            program.probes = paths.into_iter().flatten().map(str::to_owned).collect();
            program
        });
    migrate.start(&book).wait().exits(0);
    close_a_night(&book, &manager, &worker).await;

    let scaling_query = text(&yaml("kubernetes/scaling.yaml")[0]["spec"]["triggers"][0]["metadata"]["query"]);
    assert_eq!(book.database.numbers(&scaling_query).await, [0]);
    let close = book.start("DAYEND_CHANNEL_URL=database: DAYEND_PARTITION_SIZE=20 close --nights 1");
    close.logs("No worker is alive").await;
    assert_eq!(book.database.numbers(&scaling_query).await, [2]);
}

#[tokio::test(flavor = "multi_thread")]
async fn systemd() {
    let Some(book) = Book::blank(Engine::Postgres).await else { return };
    let settings =
        read("systemd/dayend.toml").replace("postgres://dayend:PASSWORD@localhost/dayend", &book.database.url);
    std::fs::create_dir(book.path("credentials")).unwrap();
    book.write("credentials/dayend.toml", settings);
    book.ok(&format!("DAYEND_ADMIN_PASSWORD='{PASSWORD}' migrate --config credentials/dayend.toml"));
    let [manager, worker] = ["dayend.service", "dayend-worker@.service"].map(|name| {
        let unit = read(&format!("systemd/{name}")).replace("%d", "credentials").replace("%i", "9465");
        let command = unit.lines().find_map(|line| shlex::split(line.strip_prefix("ExecStart=")?)).unwrap();
        Program { command, variables: assignments(&unit, "Environment=").into_iter().collect(), probes: Vec::new() }
    });
    close_a_night(&book, &manager, &worker).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn a_migration_reaches_every_tenant_and_names_the_one_that_fails() {
    let (book, newer) = (Book::blank(Engine::Sqlite).await.unwrap(), Book::sqlite().await);
    newer.sql("UPDATE _sqlx_migrations SET version = version + 98").await;
    book.write("dayend.toml", format!("[tenants.acme]\ndatabase_url = '{}'", newer.database.url));
    let results = book.run("migrate --json").exits(1).says("newer").json();
    assert_eq!(
        json!([results[0]["tenant"], results[0]["schemaVersion"], results[1]["schemaVersion"]]),
        json!(["acme", null, 2])
    );
    assert_eq!(book.count("loan").await, 0);
}
