"""The rules of ACI 318, one module a topic. Only this package knows how editions differ."""
