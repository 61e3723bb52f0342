#!/bin/bash
# The same study as a Slurm job array, with a task for each system, algorithm and seed. Submit it
# again to resume. If you change the lists, make the array as long as their product.
#SBATCH --job-name=gsa-res
#SBATCH --array=0-39
#SBATCH --cpus-per-task=1
#SBATCH --time=00:10:00
#SBATCH --output=gsa-res-%A.log
#SBATCH --open-mode=append
set -eu
read -ra systems <<< "${SYSTEMS:-four ten}"
read -ra algos <<< "${ALGOS:-pcgsa fcgsa}"
task=$SLURM_ARRAY_TASK_ID

system=${systems[task % ${#systems[@]}]}
algo=${algos[task / ${#systems[@]} % ${#algos[@]}]}
seed=$((task / ${#systems[@]} / ${#algos[@]} + 1))

# With exec, the SIGTERM at the time limit reaches gsa-res, which writes its best schedule so far.
exec gsa-res --system "$system" --algo "$algo" --seed "$seed" --threads 1 --quiet --skip-existing \
  --out "${STUDY:-study}/$(basename "$system" .json)/$algo/$seed" > /dev/null
