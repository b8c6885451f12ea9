//! All that a program can rely on, as lines of text. A later release has every line of an earlier one.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::harness::{Book, Server};

pub type Lines = BTreeSet<String>;

/// A line with this mark asks something of the caller, so a later release may only have fewer of them.
pub const DEMAND: &str = " is required";

pub async fn of(book: &Book, server: &Server) -> Lines {
    let mut lines = Lines::new();
    for program in ["dayend", "dayend-worker"] {
        commands(book, program, &mut lines);
    }
    settings(book, &mut lines);
    routes(&server.get("/api/v1/openapi.json").await, &mut lines);
    let listed = [
        ("permission", server.get("/permissions").await, "code"),
        ("job", server.get("/jobs").await, "shortName"),
        (
            "step",
            server.get("/jobs/LOAN_CLOSE_OF_BUSINESS/available-steps").await["availableBusinessSteps"].take(),
            "stepName",
        ),
        ("event", server.get("/externalevents/configuration").await["externalEventConfiguration"].take(), "type"),
    ];
    for (kind, list, key) in listed {
        lines.extend(items(&list).map(|item| format!("{kind} {}", item[key].as_str().unwrap())));
    }
    lines
}

/// From the help of a command and of all below it. The flags that every command has stand once.
fn commands(book: &Book, command: &str, lines: &mut Lines) {
    let (program, rest) = command.split_once(' ').unwrap_or((command, ""));
    let help = book.ok(&format!("{} {rest} -h", if program == "dayend" { "" } else { "worker" })).stdout;
    lines.insert(format!("command {command}"));
    let mut section = "";
    for line in help.lines() {
        let mut words = line.split_whitespace();
        let (first, indent) = (words.clone().next().unwrap_or_default(), line.len() - line.trim_start().len());
        match (section, indent) {
            (_, 0) if first == "Usage:" => {
                let is_needed = |word: &&str| word.starts_with(['<', '-']) && *word != "<COMMAND>";
                let needed = words.filter(is_needed).enumerate();
                lines.extend(needed.map(|(position, _)| format!("command {command} argument {position}{DEMAND}")));
            }
            (_, 0) => section = line,
            ("Commands:", 2) if first != "help" => commands(book, &format!("{command} {first}"), lines),
            ("Arguments:", 2) => {
                _ = lines.insert(format!("command {command} {}", first.trim_matches(['<', '>', '[', ']', '.'])))
            }
            ("Settings:", _) if !rest.is_empty() => {}
            (_, 2 | 6) if first.starts_with('-') => {
                let flags =
                    words.by_ref().take_while(|word| word.starts_with('-')).map(|flag| flag.trim_end_matches(','));
                lines.extend(
                    flags
                        .filter(|flag| !["-h", "--help"].contains(flag))
                        .map(|flag| format!("command {command} {flag}")),
                );
            }
            _ => {}
        }
    }
}

/// The refusal of an unknown name lists those of the file. A variable counts if it is not ignored.
fn settings(book: &Book, lines: &mut Lines) {
    book.write("unknown.toml", "unknown = 1");
    let refusal = book.run("config --config unknown.toml").exits(1).stderr;
    let names = Vec::from_iter(refusal.trim().rsplit_once(" are ").unwrap().1.split(", "));
    lines.extend(names.iter().map(|name| format!("setting {name}")));
    let fineracts = "FINERACT_JOB_LOAN_COB_ENABLED LOAN_COB_CHUNK_SIZE LOAN_COB_PARTITION_SIZE LOAN_COB_POLL_INTERVAL \
        LOAN_COB_RETRY_LIMIT DAYEND_CONFIG";
    let own = names.iter().map(|name| format!("DAYEND_{}", name.to_uppercase()));
    // Some are read only beside another.
    let companies = [
        "",
        "DAYEND_SERVER=http://127.0.0.1:1 DAYEND_USER=u DAYEND_PASSWORD=p DAYEND_CHANNEL_URL=amqp://127.0.0.1:1 \
            DAYEND_SMTP_URL=smtp://127.0.0.1:1 DAYEND_MAIL_FROM=a@example.com DAYEND_EVENTS_URL=amqp://127.0.0.1:1",
        "DAYEND_SERVER=http://127.0.0.1:1 DAYEND_USER=u DAYEND_EVENTS_URL=http://127.0.0.1:1",
        "DAYEND_SERVER=http://127.0.0.1:1 DAYEND_USER=u",
    ];
    let output = |variables: &str| {
        let ran = book.run(&format!("{variables} config"));
        (ran.stdout, String::from_iter(ran.stderr.lines().filter(|line| !line.contains(" is ignored"))))
    };
    let usual = companies.map(|company| (company, output(company)));
    let is_read =
        |name: &String| usual.iter().any(|(company, usual)| output(&format!("{company} {name}=odd")) != *usual);
    let variables = own.chain(fineracts.split(' ').map(str::to_owned));
    lines.extend(variables.filter(is_read).map(|name| format!("variable {name}")));
}

fn routes(document: &Value, lines: &mut Lines) {
    for (path, methods) in fields(&document["paths"]) {
        for (method, operation) in fields(methods) {
            let route = format!("route {} {}", method.to_uppercase(), path.replace("/fineract-provider/api/v1", ""));
            lines.insert(route.clone());
            // The other spellings of a path share its operation.
            if ["/external-id/", "/name/", "/short-name/"].iter().any(|spelling| path.contains(spelling)) {
                continue;
            }
            let mut schemas = Schemas { document, lines };
            for parameter in items(&operation["parameters"]).filter(|parameter| parameter["in"] == "query") {
                let place = format!("{route} ?{}", parameter["name"].as_str().unwrap());
                schemas.lines.extend((parameter["required"] == true).then(|| format!("{place}{DEMAND}")));
                schemas.walk(&place, &parameter["schema"], true);
            }
            schemas.walk(
                &format!("{route} takes "),
                &operation["requestBody"]["content"]["application/json"]["schema"],
                true,
            );
            schemas.lines.extend(demands_by_command(&route, operation));
            for (media, content) in fields(&operation["responses"]["2XX"]["content"]) {
                match media.as_str() {
                    "application/json" => schemas.walk(&format!("{route} gives "), &content["schema"], false),
                    _ => _ = schemas.lines.insert(format!("{route} gives {media}")),
                }
            }
        }
    }
}

/// Each field that a command requires, followed by the line of that command.
fn demands_by_command(route: &str, operation: &Value) -> Vec<String> {
    let bodies = &operation["requestBody"]["content"]["application/json"]["schema"]["anyOf"];
    let commands = operation["description"].as_str().unwrap().split("\n\n`").filter_map(|text| text.split_once("`: "));
    let mut lines = Vec::new();
    for (command, text) in commands.map(|(command, text)| (command.trim_start_matches('`'), text)) {
        let own = items(bodies).filter(|body| text.starts_with(body["description"].as_str().unwrap()));
        for name in own.flat_map(|body| items(&body["required"])).filter_map(Value::as_str) {
            lines.push(format!("{route} takes .{name}{DEMAND} by {route} ?command = {command:?}"));
        }
    }
    lines
}

struct Schemas<'a> {
    document: &'a Value,
    lines: &'a mut Lines,
}

impl Schemas<'_> {
    /// Follows references, since the names of schemas are no part of a request or a reply.
    fn walk(&mut self, place: &str, schema: &Value, is_input: bool) {
        if let Some(reference) = schema["$ref"].as_str().filter(|reference| !reference.ends_with("/Waiting")) {
            self.walk(place, self.document.pointer(&reference[1..]).unwrap(), is_input);
        }
        for part in ["allOf", "anyOf", "oneOf"].into_iter().flat_map(|key| items(&schema[key])) {
            self.walk(place, part, is_input);
        }
        let types = items(&schema["type"]).chain([&schema["type"]]).filter_map(Value::as_str);
        let plain = types.filter(|kind| !["null", "object", "array"].contains(kind));
        self.lines.extend(plain.map(|kind| format!("{place}: {kind}")));
        self.lines.extend(items(&schema["enum"]).map(|value| format!("{place} = {value}")));
        let required = items(&schema["required"]).filter(|_| is_input).filter_map(Value::as_str);
        self.lines.extend(required.map(|name| format!("{place}.{name}{DEMAND}")));
        for (name, property) in fields(&schema["properties"]) {
            self.walk(&format!("{place}.{name}"), property, is_input);
        }
        for (key, mark) in [("items", "[]"), ("additionalProperties", ".*")] {
            if schema[key].is_object() {
                self.walk(&format!("{place}{mark}"), &schema[key], is_input);
            }
        }
    }
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn fields(object: &Value) -> impl Iterator<Item = (&String, &Value)> {
    object.as_object().into_iter().flatten()
}

/// What `today` has lost, and what it demands of a command, body or parameter that `released` had without that.
pub fn breaks(released: &Lines, today: &Lines) -> Vec<String> {
    let is_kept =
        |line: &String| today.contains(line) || line.contains(DEMAND) || has_below(today, line, &[':', '.', '[']);
    let lost = released.iter().filter(|line| !is_kept(line)).map(|line| format!("lost: {line}"));
    let was_there = |demand: &&String| {
        let holder = demand.rsplit_once(['.', '?']).or(demand.rsplit_once(" argument")).unwrap().0;
        released.contains(holder.trim_end()) || has_below(released, holder, &['.'])
    };
    let is_of_new_commands = |demand: &String| {
        let commands = Vec::from_iter(today.iter().filter_map(|line| line.strip_prefix(demand)?.strip_prefix(" by ")));
        !commands.is_empty() && commands.iter().all(|&command| !released.contains(command))
    };
    let demands = today.difference(released).filter(|line| line.ends_with(DEMAND) && !is_of_new_commands(line));
    let demands = demands.filter(was_there);
    lost.chain(demands.map(|line| format!("new: {line}"))).collect()
}

/// A key that was null counts as kept whatever it holds now.
fn has_below(lines: &Lines, start: &str, marks: &[char]) -> bool {
    let mut rests = lines.range(start.to_owned()..).map_while(|line| line.strip_prefix(start));
    rests.any(|rest| rest.starts_with(marks))
}

#[test]
fn a_lost_line_and_a_new_demand_are_breaks_and_growth_is_none() {
    let lines = |text: &str| Lines::from_iter(text.lines().map(str::to_owned));
    let released = lines("route POST /a\nroute POST /a takes .x: string\nkey dayend date .day\ncommand dayend close");
    let grown = "route POST /a\nroute POST /a takes .x: string\nkey dayend date .day: string\ncommand dayend close\n\
        route POST /b takes .y is required\nroute POST /a takes .new.y is required";
    assert_eq!(breaks(&released, &lines(grown)), [""; 0]);
    assert_eq!(
        breaks(&released, &lines(&grown.replace("x: string", "x: number"))),
        ["lost: route POST /a takes .x: string"]
    );
    for demand in ["route POST /a takes .x", "route POST /a ?q", "command dayend close argument 0"] {
        assert_eq!(
            breaks(&released, &lines(&format!("{grown}\n{demand}{DEMAND}"))),
            [format!("new: {demand}{DEMAND}")]
        );
    }
}
