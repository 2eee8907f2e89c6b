"""What the application does, apart from HTTP: views, the API and commands all call these."""
