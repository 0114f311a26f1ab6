import click

from jointwise.commands.common import show


@click.command("clauses")
@click.option("--code", metavar="CODE", help="Only this edition, such as aci318-19.")
def command(code: str | None) -> None:
    """List every numbered clause, and how it is covered."""
    from jointwise.reports.coverage import clause_table

    show(clause_table(code))
