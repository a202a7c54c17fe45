<script setup>
const sessions = [
  { name: "Early lanes", places: 4, picture: "/sessions/early.png" },
  { name: "Family swim", places: 0, picture: "/sessions/family.png" },
];
</script>

<template>
  <section class="sessions">
    <h2>Today</h2>
    <ul>
      <li v-for="session in sessions" :key="session.name" class="session">
        <img :src="session.picture" class="session-picture">
        {{ session.name }}
        <span v-if="session.places > 0" class="badge">{{ session.places }} places left</span>
        <span v-else class="full" role="stauts">Fully booked</span>
      </li>
    </ul>
  </section>
</template>

<style scoped lang="scss">
.session {
  margin: 0.5rem 0;

  &-picture {
    width: 80px;
    height: 60px;
  }

  .badge {
    padding: 0.25rem;
    color: #fff;
    background-color: #5bc0de;
  }
}
</style>
