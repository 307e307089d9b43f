from cohortes.cli import main

main(prog_name="cohortes")
