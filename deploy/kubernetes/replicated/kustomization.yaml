# Replicas behind a headless Service. They need the Secrets troika-tls and troika-token; see docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
labels:
  - pairs:
      app.kubernetes.io/name: troika
    includeSelectors: true
resources:
  - deployment.yaml
  - service.yaml
  - scaling.yaml
