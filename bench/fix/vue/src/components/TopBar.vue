<template>
  <header class="top-bar">
    <img src="../assets/wave-icon.png" width="32" height="32" />
    <nav>
      <a href="/prices" tabindex="1">Prices</a>
      <a href="/lessons">Lessons</a>
      <a href="/basket" class="basket" @click.prevent="$emit('open')"><i class="icon-basket" /></a>
    </nav>
  </header>
</template>
