#include "species/order.h"

int weald_rank_of(const weald_table *table, int species) {
    int own = table->species[species].priority;
    int rank = 0;
    for (int other = 0; other < table->count; other++) {
        int priority = table->species[other].priority;
        rank += priority < own || (priority == own && other < species);
    }
    return rank;
}

int weald_species_ranked(const weald_table *table, int rank) {
    int species = 0;
    while (weald_rank_of(table, species) != weald_clamp(rank, 0, table->count - 1)) {
        species++;
    }
    return species;
}
