// Checks the manifests that are not Kubernetes' own against the schemas of their definitions.

import { readFileSync } from "node:fs";
import { ScaledObject, TriggerAuthentication } from "@kubernetes-models/keda/keda.sh/v1alpha1";
import { PodMonitor } from "@kubernetes-models/prometheus-operator/monitoring.coreos.com/v1";
import { parseAllDocuments } from "yaml";

const MODELS = { PodMonitor, ScaledObject, TriggerAuthentication };

for (const file of process.argv.slice(2)) {
  for (const manifest of parseAllDocuments(readFileSync(file, "utf8")).map((document) => document.toJS())) {
    new MODELS[manifest.kind](manifest).validate();
    console.log(`${file}: ${manifest.kind} is valid`);
  }
}
