/* Times CHOLMOD on a matrix written by matrix-file.ts. The second argument is "default", "metis" or "amd". */
#include <cholmod.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static void take(void *to, size_t size, size_t count, FILE *file) {
  if (fread(to, size, count, file) != count) exit(1);
}

int main(int argc, char **argv) {
  FILE *file = fopen(argv[1], "rb");
  int header[3], count, unknowns[64];
  double block[64 * 64];
  cholmod_common common;
  cholmod_start(&common);
  take(header, sizeof(int), 3, file);
  cholmod_triplet *entries = cholmod_allocate_triplet(header[0], header[0], header[2], 1, CHOLMOD_REAL, &common);
  while (header[1]--) {
    take(&count, sizeof(int), 1, file);
    take(unknowns, sizeof(int), count, file);
    take(block, sizeof(double), count * count, file);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j <= i; j++, entries->nnz++) {
        ((int *)entries->i)[entries->nnz] = unknowns[i];
        ((int *)entries->j)[entries->nnz] = unknowns[j];
        ((double *)entries->x)[entries->nnz] = block[i * count + j];
      }
    }
  }
  cholmod_sparse *matrix = cholmod_triplet_to_sparse(entries, 0, &common);
  cholmod_free_triplet(&entries, &common);

  common.supernodal = CHOLMOD_SUPERNODAL;
  if (strcmp(argv[2], "default")) {
    common.nmethods = 1;
    common.method[0].ordering = strcmp(argv[2], "metis") ? CHOLMOD_AMD : CHOLMOD_METIS;
  }
  double start = now();
  cholmod_factor *factor = cholmod_analyze(matrix, &common);
  double analysed = now();
  cholmod_factorize(matrix, factor, &common);
  double factorised = now();
  cholmod_factorize(matrix, factor, &common);
  printf("{\"analysis\": %f, \"factorisation\": %f, \"again\": %f, \"fill\": %.0f}\n", analysed - start,
         factorised - analysed, now() - factorised, common.lnz);
  return common.status != CHOLMOD_OK;
}
