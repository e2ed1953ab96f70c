from rental.cli.main import main

main()
