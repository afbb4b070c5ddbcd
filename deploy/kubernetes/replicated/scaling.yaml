apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: troika
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: troika }
  minReplicas: 2
  maxReplicas: 10
  # A running solve keeps its threads busy, so processor use follows the share of slots taken.
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: { type: Utilization, averageUtilization: 60 }
  behavior:
    # Removing a replica cuts its solves short, so they go one at a time.
    scaleDown:
      policies:
        - { type: Pods, value: 1, periodSeconds: 120 }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: troika
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: troika
