from rcweb.cli import main

raise SystemExit(main())
