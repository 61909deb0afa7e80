"""A contract for import-linter. Its own `acyclic_siblings` misses a circle through a package's `__init__`."""

from graphlib import CycleError, TopologicalSorter

from importlinter import Contract, ContractCheck, fields, output


class NoCircles(Contract):
    """No module of `package` imports itself through others. Imports under TYPE_CHECKING count."""

    package = fields.StringField()

    def check(self, graph, verbose):
        modules = sorted({self.package, *graph.find_descendants(self.package)})
        imports = {module: sorted(graph.find_modules_directly_imported_by(module)) for module in modules}
        try:
            TopologicalSorter(imports).prepare()
        except CycleError as error:
            return ContractCheck(kept=False, metadata={"circle": error.args[1][::-1]})
        return ContractCheck(kept=True)

    def render_broken_contract(self, check):
        output.print_error(" -> ".join(check.metadata["circle"]))
