# Adds an engine to each Deployment, StatefulSet, DaemonSet or Job that has the label troika-sidecar: "true".
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  - path: patch.yaml
    target:
      kind: Deployment|StatefulSet|DaemonSet|Job
      labelSelector: troika-sidecar=true
