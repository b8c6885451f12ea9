use chrono::{DateTime, TimeDelta, Utc};
use serde_json::{Value, json};

use crate::*;

const START: DateTime<Utc> = DateTime::UNIX_EPOCH;
const MAKER: i64 = 0;

/// The maker, two of risk, one of both, one of finance, and one who checks nothing.
fn people() -> People {
    let person = |(id, (roles, permissions)): (i64, (&str, &str))| Person {
        id,
        name: format!("user{id}"),
        email: None,
        office: 1,
        roles: roles.split(' ').map(Into::into).collect(),
        permissions: permissions.split(' ').map(Into::into).collect(),
    };
    let all = [
        ("risk", ALL_FUNCTIONS),
        ("risk", "PAY_CHECKER PAY"),
        ("risk", "PAY_CHECKER A"),
        ("risk finance", "CHECKER_SUPER_USER A B"),
        ("finance", "PAY_CHECKER"),
        ("risk", "OTHER_CHECKER"),
    ];
    People { persons: (0..).zip(all).map(person).collect(), ..People::default() }
}

fn policy(mut parts: Value) -> Policy {
    let given = parts.as_object_mut().unwrap();
    for (name, default) in [("name", json!("any")), ("task", json!("PAY")), ("stages", json!([{"needs": [{}]}]))] {
        given.entry(name).or_insert(default);
    }
    serde_json::from_value(parts).unwrap()
}

fn needing(needs: Value) -> Rules {
    policy(json!({"stages": [{"needs": needs}]})).rules()
}

/// Lets each user try in turn: `x` is a refusal, `.` an approval, and `!` the last one.
fn play(rules: &Rules, people: &People, is_overdue: bool, users: &[i64]) -> String {
    let mut signatures = Vec::new();
    let attempt = |&user: &i64| {
        let ballot = Ballot { rules, maker: Some(MAKER), is_overdue, signatures: &signatures, people, offices: &[1] };
        let Ok(signature) = ballot.sign(user, START) else { return 'x' };
        signatures.push(signature);
        if (Ballot { rules, maker: Some(MAKER), is_overdue, signatures: &signatures, people, offices: &[1] })
            .is_complete()
        {
            '!'
        } else {
            '.'
        }
    };
    users.iter().map(attempt).collect()
}

#[test]
fn each_kind_of_seat_admits_its_own() {
    for (needs, users, outcome) in [
        (json!([{}]), &[MAKER, 5, 1][..], "xx!"),
        (json!([{"count": 2, "users": ["user1", "user2", "user4"]}]), &[3, 1, 1, 4], "x.x!"),
        (json!([{"anyPermission": ["A", "B"]}]), &[1, 2], "x!"),
        (json!([{"allPermissions": ["A", "B"]}]), &[2, 3], "x!"),
        (json!([{"samePermission": true}]), &[2, 1], "x!"),
        // The one of both roles moves over to finance, and still counts once.
        (json!([{"count": 2, "role": "risk"}, {"role": "finance"}]), &[3, 1, 2], "..!"),
        (json!([{"count": 2, "role": "risk"}, {"role": "finance"}]), &[3, 4, 3, 1], "..x!"),
    ] {
        assert_eq!(play(&needing(needs.clone()), &people(), false, users), outcome, "{needs}");
    }
}

#[test]
fn stages_come_in_sequence_and_nobody_sits_in_two() {
    let rules =
        policy(json!({"stages": [{"needs": [{"count": 2, "role": "risk"}]}, {"needs": [{"role": "finance"}]}]}))
            .rules();
    assert_eq!(play(&rules, &people(), false, &[4, 3, 1, 2, 3, 4]), "x..xx!");
}

#[test]
fn a_makers_signature_is_one_of_several() {
    let two = policy(json!({"makerSigns": true, "stages": [{"needs": [{"count": 2}]}]}));
    assert_eq!(play(&two.rules(), &people(), false, &[MAKER, MAKER, 1]), ".x!");
    assert_eq!(policy(json!({"makerSigns": true})).check(&people()).unwrap_err().0, "makerSigns");
}

#[test]
fn a_delegation_lends_one_vote_and_none_to_or_from_the_maker() {
    let delegating = |pairs: &[(i64, i64)]| People {
        delegations: pairs.iter().map(|&(from, to)| Delegation { from, to, starts: START, ends: START }).collect(),
        ..people()
    };
    let (one, two) = (needing(json!([{}])), needing(json!([{"count": 2}])));
    assert_eq!(play(&two, &delegating(&[(1, 5), (2, 5)]), false, &[5, 5, 1, 2]), ".xx!");
    assert_eq!(play(&one, &delegating(&[(1, MAKER), (MAKER, 5)]), false, &[MAKER, 5]), "xx");
    let of_finance =
        policy(json!({"makerSigns": true, "stages": [{"needs": [{"count": 2, "role": "finance"}]}]})).rules();
    assert_eq!(play(&of_finance, &delegating(&[(4, MAKER)]), false, &[MAKER]), "x");
}

#[test]
fn an_approval_falls_with_its_permission() {
    let (rules, mut people) = (needing(json!([{"count": 2}])), people());
    let signatures = [1, 2].map(|id| Signature { user_id: id, authority_id: id, stage: Some(0), at: START });
    people.persons[1].permissions.clear();
    let ballot = Ballot {
        rules: &rules,
        maker: Some(MAKER),
        is_overdue: false,
        signatures: &signatures,
        people: &people,
        offices: &[1],
    };
    assert_eq!((ballot.is_complete(), ballot.standing()), (false, vec![signatures[1].clone()]));
}

#[test]
fn after_the_deadline_others_join_or_take_over() {
    let then = |then| {
        let deadline = json!({"seconds": 60, "then": then, "to": [{"users": ["user4"]}]});
        policy(json!({"stages": [{"needs": [{"count": 2, "role": "risk"}]}], "deadline": deadline})).rules()
    };
    assert_eq!(play(&then("escalate"), &people(), false, &[4, 1, 2]), "x.!");
    assert_eq!(play(&then("escalate"), &people(), true, &[1, 4]), ".!");
    assert_eq!(play(&then("reassign"), &people(), true, &[1, 4]), "x!");
}

#[test]
fn alarms_ring_once_and_reminders_go_on() {
    let deadline = Deadline { seconds: 400, remind_every_seconds: Some(120), then: Expiry::Expire, to: Vec::new() };
    let after = |second| {
        let alarms = deadline.alarms(START, START + TimeDelta::seconds(second)).into_iter();
        Vec::from_iter(alarms.map(|(at, alarm)| (at.timestamp(), alarm)))
    };
    assert_eq!(after(0), [(300, Alarm::Warning), (400, Alarm::Overdue), (120, Alarm::Reminder)]);
    assert_eq!(after(300), [(400, Alarm::Overdue), (360, Alarm::Reminder)]);
    assert_eq!(after(400), [(480, Alarm::Reminder)]);
}

#[test]
fn the_highest_priority_among_those_that_apply_wins() {
    let policies = [
        policy(json!({"name": "rate", "guardedFields": ["rate"]})),
        policy(json!({"name": "large", "priority": 5, "when": {"field": "amount", "op": ">", "value": 500}})),
        policy(json!({"name": "other", "task": "OTHER", "priority": 9})),
    ];
    let chosen = |amount: i32, changed: &str| {
        let applies = |policy: &Policy| Some(policy.applies(&|_| amount.into(), &|field| field == changed));
        Policy::choose(&policies, "PAY", applies, None).and_then(|rules| rules.policy).unwrap_or_default()
    };
    assert_eq!([chosen(501, "rate"), chosen(500, "rate"), chosen(500, "name")], ["large", "rate", ""]);
}

#[test]
fn of_the_policies_that_might_win_the_strictest_counts() {
    let needing = |name: &str, priority: i32, count: u32| {
        policy(json!({"name": name, "priority": priority, "stages": [{"needs": [{"count": count}]}]}))
    };
    let policies = [needing("lax", 9, 1), needing("strict", 5, 3), needing("sure", 3, 2), needing("outranked", 1, 4)];
    let chosen = |strict| {
        let applies = |policy: &Policy| match policy.name.as_str() {
            "strict" => strict,
            "sure" => Some(true),
            _ => None,
        };
        Policy::choose(&policies, "PAY", applies, Some(Rules::one_checker("PAY"))).unwrap().policy.unwrap()
    };
    assert_eq!([chosen(None), chosen(Some(false))], ["strict", "sure"]);
}

#[test]
fn a_policy_that_nobody_could_satisfy_is_refused() {
    let stages = |count| json!({"stages": [{"needs": [{"count": count, "role": "risk"}]}, {"needs": [{"count": 2, "role": "finance"}]}]});
    assert_eq!(policy(stages(3)).check(&people()), Ok(()));
    assert!(policy(stages(4)).check(&people()).unwrap_err().1.contains("lock everyone out"));
    assert_eq!(
        policy(json!({"deadline": {"seconds": 9, "then": "reassign"}})).check(&people()).unwrap_err().0,
        "deadline"
    );
}
