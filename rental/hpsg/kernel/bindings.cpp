// The kernel as the Python module `rental.hpsg._kernel`; `_kernel.pyi` describes it.
#include <nanobind/nanobind.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <new>

#include "parser.hpp"

namespace nb = nanobind;
using namespace rental;

namespace {

using Ids = std::vector<Id>;
using GraphTuple = std::tuple<Ids, Ids, Ids, Ids>;

void require(bool holds, const char* message) {
    if (!holds) throw nb::value_error(message);
}

Id checked(Id number, Id count) {
    require(0 <= number && number < count, "a number is out of range");
    return number;
}

Graph graph_of(GraphTuple parts, Id feature_count) {
    auto graph = std::make_from_tuple<Graph>(std::move(parts));
    require(!graph.types.empty() && graph.sources.size() == graph.features.size() &&
                graph.sources.size() == graph.targets.size(),
            "the parts of a structure do not match");
    for (Id type : graph.types) checked(type, std::numeric_limits<Id>::max() / 2);
    std::vector<std::pair<Id, Id>> arcs;
    for (std::size_t arc = 0; arc < graph.sources.size(); ++arc) {
        checked(graph.targets[arc], size_of(graph.types));
        arcs.emplace_back(checked(graph.sources[arc], size_of(graph.types)),
                          checked(graph.features[arc], feature_count));
    }
    std::ranges::sort(arcs);
    require(std::ranges::adjacent_find(arcs) == arcs.end(), "a structure has a feature twice");
    return graph;
}

Graph graph_of(GraphTuple parts, const Parser& parser) {
    return graph_of(std::move(parts), size_of(parser.grammar.signature.features));
}

GraphTuple tuple_of(Cells structure) {
    Graph graph = to_graph(structure);
    return {graph.types, graph.sources, graph.features, graph.targets};
}

Id definition(const Parser& parser, Id number) {
    return checked(number, parser.grammar.definitions.size());
}

void construct(Parser* place, std::vector<Ids> parents, const std::vector<std::pair<Id, Id>>& features,
               Id string_type, std::map<Id, GraphTuple> constraints, const Ids& deleted,
               const Ids& restricted, Id promise, std::tuple<bool, bool, bool> techniques) {
    const Id count = size_of(parents);
    for (Id type = 0; type < count; ++type) {
        for (Id parent : parents[type]) checked(parent, type);
    }
    std::vector<Signature::Feature> table;
    for (const auto& [introducer, value] : features) {
        table.push_back({checked(introducer, count), checked(value, count)});
    }
    std::map<Id, Graph> graphs;
    for (auto& [type, parts] : constraints) {
        graphs[checked(type, count)] = graph_of(std::move(parts), size_of(table));
    }
    try {
        new (place) Parser(Signature(std::move(parents), table, checked(string_type, count)),
                           std::move(graphs), deleted, restricted,
                           std::make_from_tuple<Techniques>(techniques));
        place->grammar.promise = promise;
    } catch (const BadConstraint& bad) {
        PyErr_SetObject(PyExc_TypeError, nb::make_tuple(bad.type, bad.recursive).ptr());
        throw nb::python_error();
    }
}

std::tuple<Ids, Ids, Id, bool> parse(Parser& parser, std::vector<std::tuple<Id, Ids, Ids>> words,
                                     Id length, const Ids& keepers, Id root,
                                     double seconds, std::size_t bytes) {
    std::vector<Parser::Selection> selections;
    for (auto& word : words) {
        for (Id constraint : std::get<2>(word)) definition(parser, constraint);
        selections.push_back(std::make_from_tuple<Parser::Selection>(std::move(word)));
    }
    definition(parser, root);
    require(length >= 0, "a length is negative");
    Budget budget(seconds, bytes, [] {
        nb::gil_scoped_acquire python;
        if (PyErr_CheckSignals() != 0) throw nb::python_error();
    });
    Limit limit = Limit::kMemory;
    try {
        nb::gil_scoped_release unlocked;
        parser.forget_above(bytes / 4);
        Forest forest = parser.parse(selections, length, keepers, root, budget);
        return {std::move(forest.ways), std::move(forest.roots), forest.edge_count, forest.cyclic};
    } catch (Limit hit) {
        limit = hit;
    } catch (const std::bad_alloc&) {
    }
    parser.forget_above(0);
    PyErr_SetNone(limit == Limit::kTime ? PyExc_TimeoutError : PyExc_MemoryError);
    throw nb::python_error();
}

}  // namespace

NB_MODULE(_kernel, module) {
    nb::set_leak_warnings(false);
    nb::class_<Parser>(module, "Parser")
        .def("__init__", construct)
        .def("define",
             [](Parser& parser, GraphTuple graph) {
                 return parser.grammar.define(graph_of(std::move(graph), parser));
             })
        .def("add_rule",
             [](Parser& parser, Id number, const std::vector<Ids>& daughters) {
                 require(!daughters.empty(), "a rule has no daughter");
                 parser.grammar.add_rule(definition(parser, number), daughters);
                 parser.forget_above(0);
             })
        .def("add_template",
             [](Parser& parser, GraphTuple graph) {
                 return parser.add_template(graph_of(std::move(graph), parser));
             })
        .def("forbid_cycles",
             [](Parser& parser) {
                 parser.grammar.acyclic = true;
                 parser.forget_above(0);
             })
        .def("combine",
             [](Parser& parser, Ids parts, std::vector<std::pair<Place, Place>> meetings, Id type,
                std::map<Id, Place> arcs, Ids dropped) {
                 const Signature& signature = parser.grammar.signature;
                 for (Id part : parts) definition(parser, part);
                 for (const auto& arc : arcs) checked(arc.first, size_of(signature.features));
                 if (type != kNone) checked(type, signature.type_count());
                 return parser.grammar.combine({std::move(parts), std::move(meetings), type,
                                                std::move(arcs), std::move(dropped)});
             })
        .def("definition",
             [](Parser& parser, Id number) {
                 return tuple_of(parser.grammar.definitions[definition(parser, number)]);
             })
        .def("parse", parse)
        .def("lexical_sign",
             [](Parser& parser, Id label, const Ids& constraints) {
                 for (Id constraint : constraints) definition(parser, constraint);
                 return parser.signs().lexical(parser.definition_of(label), constraints);
             })
        .def("apply",
             [](Parser& parser, Id step, Id left, Id right) {
                 const bool unary = parser.grammar.steps.at(step).unary;
                 const Id count = parser.signs().size();
                 return parser.signs().apply(step, checked(left, count),
                                             unary ? kNone : checked(right, count));
             })
        .def("satisfies",
             [](Parser& parser, Id sign, Id root) {
                 return parser.signs().satisfies(checked(sign, parser.signs().size()),
                                                 definition(parser, root));
             })
        .def("sign", [](Parser& parser, Id sign) {
            return tuple_of(parser.signs()[checked(sign, parser.signs().size())]);
        });
}
