apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: dayend

images:
  - {name: dayend, newName: registry.example.com/dayend, newTag: 0.1.0}

resources: [ manager.yaml, worker.yaml, scaling.yaml, monitoring.yaml]

# A changed setting gives the map a new name, which restarts the pods.
configMapGenerator:
  - name: dayend
    envs: [settings.env]
