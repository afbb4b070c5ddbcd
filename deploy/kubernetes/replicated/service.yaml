apiVersion: v1
kind: Service
metadata:
  name: troika
spec:
  # Headless: DNS gives every ready replica, and clients spread solves over them. A cluster IP would tie each
  # client's one connection to one replica.
  clusterIP: None
  ports:
    - { name: grpc, port: 7700, targetPort: grpc }
    - { name: admin, port: 7701, targetPort: admin }
